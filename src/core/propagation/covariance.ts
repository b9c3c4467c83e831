/** How some single numbers vary together, through every error behind them. */
import type { Slot } from '../program/program.ts';
import type { Model } from '../program/quantities.ts';
import { Combiner } from './combiner.ts';
import { effectsOf, gradientOf, termsOf } from './terms.ts';

/** Their standard uncertainties in SI, and their correlations. Those of an exact number are 0. */
export function correlationsOf(model: Model, slots: Slot[]): { standards: number[]; matrix: number[][] } {
  const gradients = slots.map((slot) => gradientOf(model, slot));
  const inputs = [...new Set(gradients.flatMap((gradient) => [...gradient.keys()]))];
  const combiner = new Combiner(termsOf(inputs), model.groups, model.settings.odds);
  const [{ weights }] = combiner.sums('gum');
  function standardOfSum(...terms: [place: number, weight: number][]): number {
    const sum = new Map(inputs.map((input) => [input, new Float64Array(input.slot.value.length)]));
    for (const [place, weight] of terms)
      for (const [input, slopes] of gradients[place])
        slopes.forEach((slope, row) => (sum.get(input)![row] += weight * slope));
    return combiner.rootSumSquare(effectsOf(combiner.terms, sum).signed, weights);
  }
  const standards = slots.map((_, place) => standardOfSum([place, 1]));
  const matrix = slots.map((_, i) => slots.map((__, k) => Number(i === k)));
  // The sum of two numbers of unit variance has a variance of 2 + 2r.
  for (let i = 0; i < slots.length; i++)
    for (let k = 0; k < i; k++) {
      if (!standards[i] || !standards[k]) continue;
      const r = standardOfSum([i, 1 / standards[i]], [k, 1 / standards[k]]) ** 2 / 2 - 1;
      matrix[i][k] = matrix[k][i] = Math.abs(r) > 1e-12 ? Math.min(1, r) : 0;
    }
  return { standards, matrix };
}
