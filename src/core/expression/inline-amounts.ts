/** Amounts typed inside an equation, such as `5.0 ± 0.1` and `9.81 m/s^2`, which one click turns into rows. */
import { inPart } from '../notation/ids.ts';
import { freeName, nameKey } from '../notation/names.ts';
import { Fault, listOf, type Fix, type Span } from '../problems.ts';
import { readUnit } from '../units/read-unit.ts';
import type { Path } from '../worksheet/paths.ts';
import type { Variable } from '../worksheet/types.ts';
import { namesTyped } from './parse.ts';

const NUMBER = '\\d+(?:[.,]\\d+)?(?:[eE][-+−]?\\d+|\\s*[×x]\\s*10\\^[-+−]?\\d+)?';
const AMOUNT = new RegExp(
  `(?<![\\p{L}\\d_.,^√]|\\^[-−(])(\\(\\s*)?(${NUMBER})(?:\\s*([\\p{L}°]+(?=\\s*(?:±|\\+/))))?(?:\\s*(?:±|\\+/[-−]|\\\\pm)\\s*(${NUMBER}\\s*%?))?`,
  'gu',
);
const BOUNDARY = /[\p{L}\d)²³¹°](?=$|[\s*/+\-−)=×·])/gu;

interface Amount {
  span: Span;
  variable: Omit<Variable, 'name'>;
}

/** The longest unit that a text starts with. It must end a term, and hold something that is not the user's name. */
function leadingUnit(text: string, isKnown: (name: string) => boolean): string {
  const start = text.slice(0, 30);
  const candidates = [...start.matchAll(BOUNDARY)].map(({ index }) => start.slice(0, index + 1));
  const isUnit = (candidate: string) =>
    /^\s*[\p{L}°]/u.test(candidate) &&
    !/[*×]|\s[-−+/]/.test(candidate) &&
    /^\s*(?:$|[*/+\-−)=×·])/.test(text.slice(candidate.length)) &&
    !(readUnit(candidate) instanceof Fault) &&
    (candidate.includes('°') || namesTyped(candidate).some((name) => !isKnown(name)));
  return candidates.findLast(isUnit) ?? '';
}

function amountsIn(text: string, isKnown: (name: string) => boolean): Amount[] {
  const amounts: Amount[] = [];
  for (const { 0: head, 1: opening = '', 2: value, 3: early, 4: interval, index } of text.matchAll(AMOUNT)) {
    if (index < (amounts.at(-1)?.span[1] ?? 0)) continue;
    let end = index + head.length;
    // In (5.0 ± 0.1) cm the brackets are the amount's, but in sin(5 ± 1) they are not.
    const closing = opening && interval ? /^\s*\)/.exec(text.slice(end))?.[0] : undefined;
    end += closing?.length ?? 0;
    const unit = leadingUnit(text.slice(end), isKnown);
    // 2 g h and 0.5 m v are likelier products, and 30° can stay where it is.
    const isProduct = /^\s*(?:\p{L}(?:[²³]|\^\d)?(?: +|$))+$/u.test(unit) && /^\d$|^0[.,]5$/.test(value);
    if (!interval && (!unit || isProduct || unit === '°')) continue;
    amounts.push({
      span: [index + (closing ? 0 : opening.length), end + unit.length],
      variable: {
        value,
        ...((unit || early) && { unit: unit.trim() || early }),
        ...(interval && { sources: [{ kind: 'interval', interval: interval.trim() }] }),
      },
    });
  }
  return amounts;
}

/** A fix that gives each amount in the text a name and a row, and the result a name if it has none. */
export function asRows(
  { text, field, part }: { text: string; field: Path; part?: string },
  variables: readonly Variable[],
  known: ReadonlySet<string>,
): Fix | undefined {
  const amounts = amountsIn(text, (name) => known.has(name));
  if (amounts.length === 0) return undefined;
  const taken = new Set([...known, ...namesTyped(text), ...variables.map(({ name }) => nameKey(name))]);
  const claim = (wanted: string) => {
    const name = [wanted, ...'abcdfk'].find((each) => !taken.has(each)) ?? freeName(wanted, taken);
    taken.add(name);
    return name;
  };
  const rows = amounts.map(({ variable }) => ({
    name: claim(/^9[.,]8/.test(variable.value!) ? 'g' : 'a'),
    ...variable,
    ...inPart(part),
  }));
  const named = amounts.reduceRight((result, { span: [start, end] }, index) => {
    const isJoined = /[\p{L}\d)]$/u.test(result.slice(0, start)) || /^[\p{L}(]/u.test(result.slice(end));
    return (
      result.slice(0, start) + (isJoined ? `(${rows[index].name})` : rows[index].name) + result.slice(end)
    );
  }, text);
  const typed = listOf(amounts.map(({ span }) => text.slice(...span)));
  return {
    label: amounts.length > 1 ? `Make rows for ${typed}` : `Make a row for ${typed}`,
    field,
    text: /\S\s*=/.test(text) ? named : `${claim('y')} = ${named.replace(/^\s*=/, '').trim()}`,
    also: rows.map((value, index) => ({ field: `variables.${variables.length + index}`, value })),
  };
}
