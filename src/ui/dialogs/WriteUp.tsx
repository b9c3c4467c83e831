import { useId } from 'react';
import { nameIn, passagePlaces, type PassagePlace } from '../../core/doors/worksheet.ts';
import { passageLabel } from '../../describe/wording.ts';
import { prose } from '../../export/sections/prose.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { typeInField, useField, useSheet, useTyping } from '../../state/sheet.ts';
import { Labelled, LabelledField } from '../fields/Field.tsx';

/** One of the student's paragraphs, with whatever in it cannot be printed as it was meant. */
export function PassageField({ place }: { place: PassagePlace }) {
  const id = useId();
  const path = `${place.path}.text` as const;
  const { text = '', prompt } = useField(place.path) ?? {};
  const report = useAnalysis((state) => state.report);
  const worksheet = useAnalysis((state) => state.worksheet);
  const isTyping = useTyping(({ field }) => field === path);
  const complaints = new Set<string>();
  if (report && worksheet && !isTyping)
    prose(text, { worksheet, report, part: place.part }, (message) => complaints.add(message));
  return (
    <div className="passage">
      <Labelled label={prompt?.trim() || passageLabel(place)}>
        <textarea
          id={path}
          rows={Math.min(10, 1 + text.split('\n').length + Math.floor(text.length / 45))}
          value={text}
          aria-describedby={id}
          onChange={({ target }) => typeInField(path, target.value || undefined)}
        />
      </Labelled>
      <div id={id} aria-live="polite">
        {[...complaints].slice(0, 3).map((message) => (
          <p key={message} className="problem warning">
            {message}
          </p>
        ))}
      </div>
    </div>
  );
}

/** How to get more than plain words, with one of the worksheet's own names. */
export function MarkupHint() {
  const name = useAnalysis(({ report }) => {
    const last = report?.results.findLast(({ kind }) => kind === 'estimate');
    return last ? nameIn(undefined, last) : 'g';
  });
  return (
    <p className="muted markup-hint">
      <code>{`{${name}}`}</code> gives its value, kept up to date. Also <code>*italic*</code>,{' '}
      <code>**bold**</code>, <code>$x^2/2$</code> for maths, and <code>-</code> or <code>1.</code> to start a
      list.
    </p>
  );
}

/** The names, date and paragraphs of the report. */
export function WriteUp({ today }: { today: string }) {
  const worksheet = useSheet((state) => state.worksheet);
  return (
    <div className="stack tight write-up">
      <LabelledField
        path="writeUp.authors"
        label="Names"
        placeholder={worksheet.student?.name}
        autoCapitalize="words"
      />
      <LabelledField path="writeUp.date" label="Date" placeholder={today} />
      <MarkupHint />
      {passagePlaces(worksheet).map((place) => (
        <PassageField key={place.path} place={place} />
      ))}
    </div>
  );
}
