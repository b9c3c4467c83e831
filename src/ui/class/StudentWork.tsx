import 'katex/dist/katex.min.css';
import { useEffect, useEffectEvent, useMemo, useRef } from 'react';
import { readLink } from '../../core/doors/files.ts';
import { Fault, type ClassReview, type HandIn } from '../../core/doors/report.ts';
import { withValueAt } from '../../core/doors/worksheet.ts';
import { detailsOf, measureText, type Listed } from '../../describe/class.ts';
import { buildDocument, sectionsOf } from '../../export/build-document.ts';
import { NO_CHECK } from '../../export/sections/blocks.ts';
import { titleOf } from '../../state/autosave.ts';
import { useTrial } from '../answer/hooks.ts';
import { Guard } from '../controls/Guard.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Words } from '../controls/Name.tsx';
import '../dialogs/export.css';
import '../dialogs/print.css';
import { ReportPreview } from '../dialogs/ReportPreview.tsx';
import { addressOf, Findings, Resubmissions } from './Findings.tsx';

/** These speak of the Monte Carlo check and the link, which this reading has not made. */
const LEFT_OUT = new Set(['Method', 'Link to the worksheet']);

/** The student's report as Export would make it, with their equations, and with no name on it. */
function Paper({ fragment, result }: { fragment: string; result: string }) {
  const worksheet = useMemo(() => {
    const restored = readLink(fragment);
    return restored instanceof Fault ? undefined : withValueAt(restored.worksheet, 'student', undefined);
  }, [fragment]);
  const report = useTrial(worksheet);
  const draft = useMemo(() => {
    if (!worksheet || !report) return undefined;
    const material = { title: titleOf(worksheet), worksheet, report, check: NO_CHECK, sample: result };
    const sections = sectionsOf(material).filter(
      ({ title, isUsual }) => (isUsual && !LEFT_OUT.has(title)) || title === 'Equations',
    );
    return buildDocument(material, sections);
  }, [worksheet, report, result]);
  return <ReportPreview draft={draft} />;
}

interface Props {
  /** In the order of the list. */
  students: Listed[];
  student: Listed;
  handIns: HandIn[];
  review: ClassReview;
  onShow(student: Listed | undefined): void;
}

/** One student's work, with the way to the next. Nothing here touches the instructor's own worksheet. */
export default function StudentWork({ students, student, handIns, review, onShow }: Props) {
  const at = students.indexOf(student);
  const heading = useRef<HTMLHeadingElement>(null);
  const step = (by: number) => onShow(students.at((at + by) % students.length));
  const onKeyDown = useEffectEvent(({ key, target, altKey }: KeyboardEvent) => {
    if (altKey || (target as Element).closest?.('input, textarea, select')) return;
    if (key === 'Escape') onShow(undefined);
    else if (key === 'ArrowRight' || key === 'ArrowLeft') step(key === 'ArrowRight' ? 1 : -1);
  });
  useEffect(() => {
    heading.current!.focus();
    addEventListener('keydown', onKeyDown);
    return () => removeEventListener('keydown', onKeyDown);
  }, []);
  const address = addressOf(student, review);
  return (
    <section className="student-work" aria-label="A student’s work">
      <div className="card stack tight">
        <div className="actions spread">
          <button onClick={() => onShow(undefined)}>Back to the class</button>
          <span className="actions">
            <IconButton icon="left" label="Previous student" onClick={() => step(-1)} />
            {at + 1} of {students.length}
            <IconButton icon="right" label="Next student" onClick={() => step(1)} />
          </span>
        </div>
        <h2 ref={heading} tabIndex={-1} aria-live="polite">
          <bdi>{student.name}</bdi>
        </h2>
        <bdi className="muted">{detailsOf(student)}</bdi>
        {student.measure && (
          <b>
            <Words
              of={`${review.result && `${review.result} = `}${measureText(student, review, review.unit)}`}
            />
          </b>
        )}
        {student.attempt && <span className="muted">Own try: {student.attempt.slice(0, 80)}</span>}
        <div className="findings">
          <Findings student={student} />
          <Resubmissions student={student} handIns={handIns} review={review} />
        </div>
        {student.answers && (
          <dl>
            {student.answers.map(({ question, text }, index) => (
              <div key={index}>
                <dt>{question}</dt>
                <dd>{text}</dd>
              </div>
            ))}
          </dl>
        )}
        {address && (
          <a href={address} target="_blank" rel="noopener">
            Open the worksheet in a new tab
          </a>
        )}
      </div>
      {student.fragment && (
        <Guard key={student.fragment} name="This student’s report">
          <Paper fragment={student.fragment} result={review.result} />
        </Guard>
      )}
    </section>
  );
}
