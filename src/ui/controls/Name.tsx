import { Fragment } from 'react';
import { nameParts, type Phrase } from '../../describe/phrase.ts';

/** A name as a symbol. Its underscore is kept, unseen, so that copied text reads as it was typed. */
export function Name({ name }: { name: string }) {
  const [stem, below] = nameParts(name);
  return (
    <var>
      {stem}
      {below && (
        <>
          {name.includes('_') && <span className="underscore">_</span>}
          <sub>{below}</sub>
        </>
      )}
    </var>
  );
}

const NUMBER = '−?[\\d.,]*\\d';
const AMOUNT = new RegExp(
  `((?:\\(${NUMBER} ± ${NUMBER}\\)|(?:${NUMBER} )?± ${NUMBER}|${NUMBER})(?: × 10[⁻⁰-⁹¹²³]+| %| to 1\\b)?|(?<= )\\S+/\\(\\S+ \\S+\\))`,
);

/** Text in which `2.4 ± 0.1`, `3 × 10⁵`, `12 %`, `20 to 1` and `J/(kg K)` are never broken across lines. */
const unbroken = (text: string) =>
  text.split(AMOUNT).map((piece, index) =>
    index % 2 && piece.includes(' ') ? (
      <span key={index} className="unbroken">
        {piece}
      </span>
    ) : (
      piece
    ),
  );

export function Words({ of }: { of: Phrase | string }) {
  return (typeof of === 'string' ? [of] : of).map((part, index) => (
    <Fragment key={index}>{typeof part === 'string' ? unbroken(part) : <Name name={part.name} />}</Fragment>
  ));
}
