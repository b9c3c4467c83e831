/** A plate has hundreds of columns, and a long capture hundreds of pieces. What is said of each is said once. */
import { listOf, type Problem } from '../problems.ts';

/** A message without what differs from one place to the next: rows, counts and quoted cells. */
export const gistOf = (message: string): string =>
  message.replace(/“[^”]*”|\b[Rr]ows?\b|\b(?:is|are|and|more)\b|[\d,\s]/g, '');

const MOST_APART = 2;

/** The problems of named columns, with those that differ only in the column as one. */
export function gathered(columns: { name: string; problems: Problem[] }[]): Problem[] {
  const groups = new Map<string, { name: string; problem: Problem }[]>();
  for (const { name, problems } of columns)
    for (const problem of problems) {
      const words = problem.message.split(' ').filter((word) => word !== name);
      const key = problem.severity + gistOf(words.join(' '));
      groups.set(key, [...(groups.get(key) ?? []), { name, problem }]);
    }
  return [...groups.values()].flatMap((group) => {
    if (group.length <= MOST_APART) return group.map(({ problem }) => problem);
    const [{ problem }, ...others] = group;
    const names = listOf(others.map(({ name }) => name));
    return { ...problem, message: `${problem.message} Likewise for ${names}.` };
  });
}
