import { Fault, quote } from '../problems.ts';
import type { Decimal } from '../worksheet/types.ts';
import { readNumber } from './number.ts';

export const DEFAULT_ODDS = '20:1';

/** `label` is the odds as a statement prints them. */
export type StatedOdds =
  | { kind: 'probability'; probability: number; label: string }
  | { kind: 'sigma'; multiple: number; label: string };

export type Odds = StatedOdds | { kind: 'certain'; label: string };

export function readOdds(typed: string, decimal?: Decimal): Odds | Fault {
  const text = typed.trim().toLowerCase().slice(0, 60);
  const positive = (digits: string) => {
    const value = readNumber(digits, decimal);
    return typeof value === 'number' && value > 0 ? value : NaN;
  };
  const chance = (probability: number, label: string): Odds | Fault =>
    probability >= 1e-6 && probability <= 1 - 1e-12
      ? { kind: 'probability', probability, label }
      : new Fault(
          'bad-number',
          `${quote(typed)} is not a chance between 0 and 100 %. For outer limits, write “certain”.`,
        );

  if (text === 'certain') return { kind: 'certain', label: text };
  const [, wins, losses] = /^([\d.,]+)\s*(?::|\/|to)\s*([\d.,]+)$/.exec(text) ?? [];
  // 19/20 and 1:20 are nearly always a probability or odds the wrong way round, and would shrink every interval.
  if (wins && positive(wins) < positive(losses)) {
    const share = positive(wins) / positive(losses);
    const meant = share > 0.5 ? `${Number((100 * share).toPrecision(4))}%` : `${losses} to ${wins}`;
    const message = `${wins} to ${losses} would make the interval likelier wrong than right. Put the larger number first, or write a percentage.`;
    return new Fault('bad-number', message, { fixes: [{ label: `Use ${meant}`, text: meant }] });
  }
  if (wins) return chance(positive(wins) / (positive(wins) + positive(losses)), `${wins} to ${losses}`);
  const [, percent] = /^([\d.,]+)\s*%$/.exec(text) ?? [];
  if (percent) return chance(positive(percent) / 100, `${percent} %`);
  const [, sigmas, k] = /^([\d.,]+)[\s-]*(?:σ|sigmas?|sd)$|^k\s*=\s*([\d.,]+)$/.exec(text) ?? [];
  const multiple = positive(sigmas ?? k ?? '');
  if (multiple >= 0.01 && multiple <= 7)
    return { kind: 'sigma', multiple, label: k ? `k = ${k}` : `${sigmas}σ` };
  return new Fault(
    'bad-number',
    `${quote(typed)} is not a statement of odds. Write it like 20 to 1, 95% or 2σ (up to 7σ).`,
  );
}

/** The odds of a result, which can never be certain. Blank means the default. */
export function readStatedOdds(typed: string | undefined, decimal?: Decimal): StatedOdds | Fault {
  const odds = readOdds(typed?.trim() || DEFAULT_ODDS, decimal);
  if (odds instanceof Fault || odds.kind !== 'certain') return odds;
  return new Fault(
    'bad-number',
    'Only a measurement can be “certain”. For outer limits of a result, use the worst-case method.',
  );
}
