/** The kinds of link, and when one would be useless. */
import type { PageReport } from '../core/doors/report.ts';
import { isBlank, promptedPlaces, type Handout, type Worksheet } from '../core/doors/worksheet.ts';
import { estimateIn } from './numbers.ts';

export const LINK_KINDS = {
  worksheet: ['The worksheet', 'Whoever opens it gets a copy of their own. Nothing is sent to a server.'],
  handout: [
    'A handout for students to fill in',
    'Each student fills in a copy, adds their name, and hands in a link or a file. Your own data stays here.',
  ],
  exercise: [
    'An exercise',
    'The answer is hidden, and students get feedback on their own. It is for practice, not for marks: the link holds the inputs, so the answer can be found.',
  ],
  embed: ['An embed for a course page', 'A compact, live version for an iframe.'],
  present: ['A presentation', 'Opens ready for the lecture screen.'],
} as const;

export type LinkKind = keyof typeof LINK_KINDS;

/** Why this kind of link would be a dead end, and the kind that would do. */
export function whyUseless(
  kind: LinkKind,
  worksheet: Worksheet,
  report: PageReport,
  handout: Handout,
): { message: string; instead?: LinkKind } | undefined {
  const { equations, variables, tables = [] } = worksheet;
  if (equations.every(({ text }) => isBlank(text)) && variables.length + tables.length === 0)
    return { message: 'The worksheet is empty, so there is nothing to share yet.' };
  const error = report.problems.find(
    ({ severity, code }) => severity === 'error' && code !== 'missing-value',
  );
  if (kind === 'handout' && error)
    return { message: `Every student would meet this error: ${error.message}` };
  const question = report.problems.find((problem) => problem.question && problem.severity === 'warning');
  if (kind === 'handout' && question)
    return { message: `Answer this first, or every student will be asked: ${question.message}` };
  if (kind === 'handout' && handout.asks.length + promptedPlaces(worksheet).length === 0 && !handout.holdBack)
    return {
      message: 'Everything is given, so students would have nothing to do. Choose what they fill in.',
    };
  if (kind !== 'exercise' && kind !== 'present') return undefined;
  const hasAnswer = report.results.some((result) => estimateIn(result)?.interval);
  const hasGraph = report.columns.filter(({ values }) => values.some(Number.isFinite)).length > 1;
  if (hasAnswer || (kind === 'present' && hasGraph)) return undefined;
  const purpose = kind === 'exercise' ? 'practise on' : 'present';
  return !error && report.problems.some(({ code }) => code === 'missing-value')
    ? { message: `The worksheet is waiting for data, so it has no result to ${purpose}.`, instead: 'handout' }
    : { message: `The worksheet has no result with a ± to ${purpose}.` };
}
