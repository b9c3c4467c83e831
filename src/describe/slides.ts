/** The slides of a lab, or of one of its parts, in order: the table's graphs, the equation, the course's working, the shares and the result. */
import type { Estimate, PageReport, WorkingStep } from '../core/doors/report.ts';
import { graphsOf, type Worksheet } from '../core/doors/worksheet.ts';
import { estimateIn, ranked } from './numbers.ts';

export type Slide =
  | { kind: 'graph'; place: number }
  | { kind: 'working'; title: string; lines: string[]; note?: string }
  | { kind: 'equation' | 'shares' | 'result' };

/** As many lines as stay legible together. */
const MOST_AT_ONCE = 3;
/** These have slides of their own, or say again what another step does. */
const NEVER_SHOWN: WorkingStep['kind'][] = ['equation', 'relative', 'statement'];

/** Values with no arithmetic, which the equation's slide has given already. */
const isGiven = ({ kind, lines }: WorkingStep) =>
  kind === 'value' && lines.every((line) => line.split(' = ').length === 2);

/** Derivatives appear one at a time, under the last ones. Any other step comes whole, over as many slides as it needs. */
function slidesOfStep({ kind, title, lines, note }: WorkingStep): Slide[] {
  if (kind === 'derivative')
    return lines.map((_, last) => ({
      kind: 'working',
      title,
      lines: lines.slice(Math.max(0, last + 1 - MOST_AT_ONCE), last + 1),
    }));
  return Array.from({ length: Math.ceil(lines.length / MOST_AT_ONCE) }, (_, part) => ({
    kind: 'working',
    title,
    lines: lines.slice(part * MOST_AT_ONCE, (part + 1) * MOST_AT_ONCE),
    note: part === 0 ? note : undefined,
  }));
}

/** `places` are the positions of the part's graphs. */
export function slidesOf(
  report: PageReport | undefined,
  places: number[],
  estimate: Estimate | undefined,
): Slide[] {
  const hasData = report?.columns.some(({ values }) => values.some(Number.isFinite));
  const graphs = hasData
    ? places.flatMap((place): Slide | [] => (report!.graphs[place] ? { kind: 'graph', place } : []))
    : [];
  if (!estimate) return graphs;
  const hasDerivatives = estimate.working.some(({ kind }) => kind === 'derivative');
  const shares: Slide[] = ranked(estimate).length > 1 ? [{ kind: 'shares' }] : [];
  // Beside derivatives the value would give the result away.
  const steps = estimate.working.filter(
    ({ kind }) => !NEVER_SHOWN.includes(kind) && !(hasDerivatives && kind === 'value'),
  );
  return [
    ...graphs,
    { kind: 'equation' },
    ...steps.filter((step) => 'row' in estimate || !isGiven(step)).flatMap(slidesOfStep),
    ...shares,
    { kind: 'result' },
  ];
}

/** The parts that have something to present, and then the whole lab if it has. */
export function partsPresented(worksheet: Worksheet, report: PageReport): (string | undefined)[] {
  const graphs = graphsOf(worksheet, report).filter((_, place) => report.graphs[place]);
  const items = [...graphs, ...report.results.filter((result) => estimateIn(result))];
  return [...(worksheet.parts ?? []).map(({ name }) => name), undefined].filter((name) =>
    items.some(({ part }) => part === name),
  );
}
