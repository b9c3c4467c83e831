/**
 * The cut in the core. A plain calculation's first result does without what deferred.ts lists, so the site can fetch
 * that afterwards. Code on this side of the cut calls it through `later()`, and `isPlain` says beforehand whether a
 * worksheet will.
 */

/** deferred.ts adds its functions to this. */
export interface Later {}

let functions: Later | undefined;

export function provide(deferred: Later): void {
  functions = deferred;
}

export const isProvided = (): boolean => functions !== undefined;

export function later(): Later {
  if (!functions) throw new Error('A worksheet that is not plain was analysed without the rest of the core.');
  return functions;
}
