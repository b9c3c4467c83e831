import { useState } from 'react';
import type { Capture, ImportOptions } from '../../core/doors/files.ts';
import { Labelled, RAW_TEXT } from '../fields/Field.tsx';

const counted = (count: number) => count.toLocaleString('en-US');

/** A whole number from 1. It takes effect as soon as it is one. */
function Count({ label, value, onCount }: { label: string; value: number; onCount(count: number): void }) {
  const [draft, setDraft] = useState<string>();
  return (
    <Labelled label={label}>
      <input
        value={draft ?? String(value)}
        inputMode="numeric"
        {...RAW_TEXT}
        onBlur={() => setDraft(undefined)}
        onChange={({ target }) => {
          setDraft(target.value);
          const digits = target.value.replace(/[\s,.](?=\d{3}\b)/g, '').trim();
          if (/^[1-9]\d*$/.test(digits)) onCount(Number(digits));
        }}
      />
    </Labelled>
  );
}

interface Props {
  capture: Capture;
  options: ImportOptions;
  onChange(options: ImportOptions): void;
}

/** For more runs than a table holds: a range of them, their means, or both. */
export function CaptureSettings({ capture: { runs, room }, options, onChange }: Props) {
  const { firstRun = 1, lastRun = runs, meanOf = 1 } = options;
  const set = (change: ImportOptions) => onChange({ ...options, ...change });
  const enough = Math.ceil((Math.min(lastRun, runs) - firstRun + 1) / room);
  return (
    <div className="stack tight" role="group" aria-label="Long capture">
      <div className="fields">
        <Count label="From run" value={firstRun} onCount={(count) => set({ firstRun: count })} />
        <Count label="To run" value={lastRun} onCount={(count) => set({ lastRun: count })} />
        <Count label="Runs in each mean" value={meanOf} onCount={(count) => set({ meanOf: count })} />
      </div>
      {enough > meanOf && (
        <div className="actions">
          <button onClick={() => set({ meanOf: enough })}>Average every {counted(enough)} runs</button>
          <button onClick={() => set({ lastRun: firstRun - 1 + room * meanOf })}>
            Take the first {counted(room * meanOf)} runs
          </button>
        </div>
      )}
    </div>
  );
}
