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

export function Words({ of }: { of: Phrase | string }) {
  if (typeof of === 'string') return of;
  return of.map((part, index) => (
    <Fragment key={index}>{typeof part === 'string' ? part : <Name name={part.name} />}</Fragment>
  ));
}
