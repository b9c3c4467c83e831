/** The class view's share of the worker, fetched on its first call. */
import { workOf } from '../core/doors/analysis.ts';

export { gatherHandIns, limitPassed, reviewClass } from '../core/doors/analysis.ts';

export function workOut(fragments: string[]): null {
  for (const fragment of fragments) workOf(fragment);
  return null;
}
