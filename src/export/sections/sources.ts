/** What was typed for each ±, where a table shows only the number that it comes to. */
import { listOf } from '../../core/doors/report.ts';
import { isBlank, type Decimal, type Source } from '../../core/doors/worksheet.ts';
import { say, symbols, type Phrase } from '../../describe/phrase.ts';
import { asTyped } from '../../describe/typed.ts';

type Typed = (text?: string) => string;

function meterText({ percentOfReading, percentOfRange, range, digits, step }: Source, typed: Typed): string {
  const terms = [
    !isBlank(percentOfReading) && `${typed(percentOfReading).replace(' %', '')} % of the reading`,
    !isBlank(percentOfRange) && `${typed(percentOfRange).replace(' %', '')} % of ${typed(range)}`,
    !isBlank(digits) && `${typed(digits)} × ${typed(step)}`,
  ];
  return `limits of ${terms.filter(Boolean).join(' + ')}`;
}

function statedText(source: Source, typed: Typed): string | undefined {
  const { kind, interval, column, odds, step } = source;
  if (kind === 'count') return 'the square root of the count';
  if (kind === 'resolution') return `a scale step of ${typed(step)}`;
  if (kind === 'meter') return meterText(source, typed);
  // Repeats are printed in full beside the table.
  if (kind !== 'interval') return 'the scatter of the readings';
  if (!column && isBlank(interval)) return undefined;
  const amount = column ? `the column ${column}` : `± ${typed(interval)}`;
  if (isBlank(odds)) return column ? amount : `a stated ${amount}`;
  return odds!.trim() === 'certain' ? `limits of ${amount}` : `${amount} at ${typed(odds)}`;
}

/** One sentence for each set of `owners` whose ± were typed alike. */
export function sourceSentences(owners: { name: string; sources?: Source[] }[], decimal: Decimal): Phrase[] {
  const typed = (text = '') => asTyped(text, decimal).replace(/\s*%/g, ' %');
  const alike = new Map<string, string[]>();
  for (const { name, sources = [] } of owners) {
    const texts = sources.flatMap((source) => {
      const text = statedText(source, typed);
      return text ? text + (isBlank(source.label) ? '' : ` (${source.label!.trim()})`) : [];
    });
    const text = listOf(texts);
    if (texts.length) alike.set(text, [...(alike.get(text) ?? []), name.trim()]);
  }
  return [...alike].map(([text, names]) => say`The ± of ${symbols(names)} is from ${text}.`);
}

export const inOneNote = (sentences: (Phrase | false)[]): Phrase =>
  sentences
    .filter((each) => each !== false)
    .flatMap((sentence, place) => (place ? [' ', ...sentence] : sentence));
