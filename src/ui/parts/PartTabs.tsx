import { useEffect, useRef } from 'react';
import type { Part } from '../../core/doors/worksheet.ts';
import { addPart } from '../../state/part-actions.ts';
import { withNewPart } from '../../state/parts.ts';
import { useField, usePart, useSheet } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { TabList } from '../controls/Tabs.tsx';
import { isOpenQuestion, partOfProblem, useProblems } from '../fields/problems.ts';
import './parts.css';

function Label({ name, title }: Partial<Part>) {
  const problems = useProblems(
    (problem) =>
      (isOpenQuestion(problem) || (problem.severity === 'error' && problem.code !== 'missing-value')) &&
      partOfProblem(problem) === name,
  );
  const hasError = problems.some(({ severity }) => severity === 'error');
  return (
    <>
      {name ? <b>{name}</b> : 'Whole lab'} {title && <span className="part-title">{title}</span>}{' '}
      {problems.length > 0 && (
        <span
          className={hasError ? 'part-mark' : 'part-mark warning'}
          role="img"
          aria-label={hasError ? 'has an error' : 'has a question'}
        >
          {hasError ? '!' : '?'}
        </span>
      )}
    </>
  );
}

/** Only for a worksheet that has parts. */
export default function PartTabs() {
  const parts = useField('parts') ?? [];
  const part = usePart() ?? '';
  const canAdd = useSheet(({ worksheet }) => !worksheet.student);
  const bar = useRef<HTMLDivElement>(null);
  const place = parts.findIndex(({ name }) => name === part) + 1;
  useEffect(() => {
    const tabs = bar.current!.querySelectorAll('[role=tab]');
    tabs[place].scrollIntoView({ block: 'nearest', inline: 'nearest' });
  }, [place]);
  return (
    <div ref={bar} className="part-bar">
      <TabList
        id="part"
        label="Parts of the lab"
        className="part-tabs"
        options={[
          ['', <Label key="" />],
          ...parts.map((each) => [each.name, <Label key={each.name} {...each} />] as const),
        ]}
        value={part}
        onChange={(name) => show({ part: name || undefined, result: undefined })}
      />
      {canAdd && (
        <button className="quiet small" onClick={() => addPart(withNewPart)}>
          + Part
        </button>
      )}
    </div>
  );
}
