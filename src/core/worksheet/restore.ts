import { getDotPath, safeParse } from 'valibot';
import { Fault, quote, warning, type Problem } from '../problems.ts';
import { isPartName } from './part-names.ts';
import { LIMITS, tooMany } from './limits.ts';
import type { Path } from './paths.ts';
import { worksheetSchema } from './schema.ts';
import { IN_PARTS, type Worksheet } from './types.ts';
import { withVersion } from './version.ts';

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

/** Each format has every field of the last. Format 1 had other defaults, and a mark keeps them (see `settingsOf`). */
const migrated = (input: Record<string, unknown>) =>
  input.version === 1 ? { ...input, version: 2, defaults: 1 } : input;

/** The one way in for a worksheet, whether from a script, a link, a file or the device. */
export function restoreWorksheet(input: unknown): { worksheet: Worksheet; problems: Problem[] } | Fault {
  if (!isRecord(input) || typeof input.version !== 'number') {
    return new Fault('bad-worksheet', 'This is not a Plusminus worksheet: it has no "version" number.');
  }
  if (input.version > 3) {
    const message = `This worksheet was made by a newer Plusminus (format ${input.version}). Update Plusminus to open it.`;
    return new Fault('bad-worksheet', message, { field: 'version' });
  }
  const current = migrated(input);
  const parsed = safeParse(worksheetSchema, current, { abortEarly: true });
  if (!parsed.success) {
    const [issue] = parsed.issues;
    const field = getDotPath(issue) ?? '';
    const cause = issue.input === undefined ? 'is missing' : `should be ${issue.expected ?? issue.message}`;
    return new Fault('bad-worksheet', `This worksheet is damaged: ${field} ${cause}.`, {
      field: field as Path,
    });
  }
  const worksheet = parsed.output;
  const problems = unknownFields(current, worksheet, '')
    .slice(0, 10)
    .map((path) => warning('unknown-field', `${quote(path)} is not part of a worksheet and was ignored.`));
  return (
    exceededLimit(worksheet) ?? faultOfParts(worksheet) ?? { worksheet: withVersion(worksheet), problems }
  );
}

/** Every name's identity rests on these. */
function faultOfParts(worksheet: Worksheet): Fault | undefined {
  const names = (worksheet.parts ?? []).map(({ name }) => name);
  const damaged = (field: Path, cause: string) =>
    new Fault('bad-worksheet', `This worksheet is damaged: ${field} ${cause}.`, { field });
  const bad = names.findIndex((name, at) => !isPartName(name) || names.indexOf(name) < at);
  if (bad >= 0) return damaged(`parts.${bad}.name`, 'should be a letter or a word that no other part has');
  for (const list of IN_PARTS) {
    const stray = worksheet[list]?.findIndex(({ part }) => part !== undefined && !names.includes(part)) ?? -1;
    if (stray >= 0) return damaged(`${list}.${stray}.part`, 'should be the name of one of its parts');
  }
  return undefined;
}

/** A misspelt `interval` must not turn a measurement exact in silence. */
function unknownFields(given: unknown, kept: unknown, path: string): string[] {
  if (given === kept || !isRecord(given) || !isRecord(kept)) return [];
  return Object.keys(given).flatMap((key) =>
    Object.hasOwn(kept, key) ? unknownFields(given[key], kept[key], `${path}${key}.`) : [path + key],
  );
}

export function exceededLimit(worksheet: Worksheet): Fault | undefined {
  const { variables, equations, tables = [], fits = [], correlations = [], graphs = [] } = worksheet;
  const columns = tables.flatMap((table) => table.columns);
  const sourceLists = [...variables, ...columns].map((owner) => owner.sources ?? []);
  const checks: [what: string, limit: number, lists: (unknown[] | undefined)[]][] = [
    ['variables', LIMITS.variables, [variables, ...correlations.map((item) => item.between)]],
    ['equations', LIMITS.equations, [equations]],
    ['parts', LIMITS.parts, [worksheet.parts]],
    ['tables', LIMITS.tables, [tables]],
    ['groups', LIMITS.groups, tables.map((table) => table.keys)],
    ['fits', LIMITS.fits, [fits]],
    ['graphs', LIMITS.fits, [graphs]],
    ['series on a graph', LIMITS.series, graphs.map((graph) => graph.series)],
    ['curves on a graph', LIMITS.series, graphs.map((graph) => graph.curves)],
    ['correlations', LIMITS.variables * 10, [correlations]],
    ['columns', LIMITS.columns, [columns]],
    ['rows', LIMITS.rows, columns.map((column) => column.values)],
    ['sources for one measurement', LIMITS.sources, sourceLists],
    ['readings', LIMITS.rows, sourceLists.flat().map((source) => source.readings)],
    ['repeated results', LIMITS.rows, equations.map((equation) => equation.repeats)],
    ['comparisons', LIMITS.comparisons, equations.map((equation) => equation.compare)],
    ['parameters in a fit', LIMITS.parameters, fits.map((fit) => fit.parameters)],
  ];
  const broken = checks.find(([, limit, lists]) => lists.some((list) => list && list.length > limit));
  return broken && tooMany(broken[0], broken[1]);
}
