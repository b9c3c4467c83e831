import { useState } from 'react';
import { LIMITS } from '../../core/worksheet/limits.ts';
import { escapeHtml } from '../../export/text.ts';
import type { Mode } from '../../state/link.ts';
import { titleOf } from '../../state/autosave.ts';
import { currentWorksheet } from '../../state/sheet.ts';
import { useView } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { copy } from '../controls/transfer.ts';
import { Labelled, Select } from '../fields/Field.tsx';
import { QrCode, useLink } from '../lecture/QrCode.tsx';
import { saveToFile } from './Open.tsx';

const FORMS: [Mode | '', label: string, explanation: string][] = [
  ['', 'The worksheet', 'Whoever opens it gets a copy of their own. Nothing is sent to a server.'],
  [
    'exercise',
    'An exercise',
    'The answer is hidden, and students get feedback on their own. It is for practice, not for marks: the link holds the inputs, so the answer can be found.',
  ],
  ['embed', 'An embed for a course page', 'A compact, live version for an iframe.'],
  ['present', 'A presentation', 'Opens ready for the lecture screen.'],
];
const VIEW_OPTIONS = [
  ['', 'Working'],
  ['budget', 'Budget'],
  ['check', 'Check'],
  ['plan', 'Plan'],
  ['compare', 'Compare'],
  ['graph', 'Graph'],
] as const;

export default function Share() {
  const [mode, setMode] = useState<Mode | ''>('');
  const { view: current, result } = useView();
  const [view, setView] = useState(current);
  const hasViews = mode === '' || mode === 'embed';
  const link = useLink({
    mode: mode || undefined,
    view: hasViews ? view : undefined,
    result,
  });
  if (!link) return <Dialog title="Share">Making the link…</Dialog>;
  const text =
    mode === 'embed'
      ? `<iframe src="${escapeHtml(link)}" title="${escapeHtml(titleOf(currentWorksheet()))}" width="100%" height="520" allow="clipboard-write"></iframe>`
      : link;
  const isLong = link.length > LIMITS.shareableLink;
  return (
    <Dialog title="Share">
      {isLong && (
        <p className="problem warning">
          This link is {link.length.toLocaleString('en-US')} characters long. Mail and course pages may cut
          off one over {LIMITS.shareableLink.toLocaleString('en-US')}, so send the file instead.
          <button className="fix" onClick={saveToFile}>
            Save the file
          </button>
        </p>
      )}
      <div className="fields">
        <Labelled label="Share as">
          <Select
            value={mode}
            options={FORMS.map(([value, label]) => [value, label])}
            onPick={(value) => setMode(value as Mode)}
          />
        </Labelled>
        {hasViews && (
          <Labelled label="Open at">
            <Select
              value={view === 'working' ? '' : (view ?? '')}
              options={mode ? [['', 'The result only'], ...VIEW_OPTIONS.slice(1)] : VIEW_OPTIONS}
              onPick={(value) => setView((value || undefined) as typeof view)}
            />
          </Labelled>
        )}
      </div>
      <p className="muted">{FORMS.find(([value]) => value === mode)![2]}</p>
      {link.length < 100_000 && (
        <textarea
          readOnly
          rows={3}
          aria-label={mode === 'embed' ? 'Embed code' : 'Link'}
          value={text}
          onFocus={({ target }) => target.select()}
        />
      )}
      <div className="actions">
        <button className={isLong ? undefined : 'primary'} onClick={() => copy({ text }, 'Copied.')}>
          {mode === 'embed' ? 'Copy the code' : 'Copy the link'}
        </button>
      </div>
      {mode !== 'embed' && !isLong && <QrCode link={link} />}
    </Dialog>
  );
}
