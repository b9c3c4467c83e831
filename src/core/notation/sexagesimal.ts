/** An angle in degrees, minutes and seconds. */
import type { Decimal, Rounding } from '../worksheet/types.ts';
import { lastPlace, roundTogether } from './rounding.ts';

const SIGNS = ['°', '′', '″'];

/** `13° 34′ 20″ ± 30″`, from degrees. The value ends at the interval's last place, in the largest part that holds that. */
export function sexagesimalText(value: number, interval: number, rule: Rounding, decimal?: Decimal): string {
  const reaches = (parts: number) => Number((interval * parts).toPrecision(12)) >= 1;
  const depth = reaches(1) ? 0 : reaches(60) ? 1 : 2;
  const perDegree = 60 ** depth;
  const place = interval ? lastPlace(interval * perDegree, rule) : -2;
  const [total, width] = [Math.abs(value), interval].map((each) => {
    const { texts, exponent } = roundTogether([each * perDegree], place);
    return Number(`${texts[0]}e${exponent}`);
  });
  const places = interval || !Number.isInteger(total) ? Math.min(20, Math.max(0, -place)) : 0;
  const digits = (amount: number) => amount.toFixed(places).replace('.', decimal === 'comma' ? ',' : '.');
  const parts = SIGNS.slice(0, depth + 1).map((sign, at) => {
    const amount = at ? (total / 60 ** (depth - at)) % 60 : total / perDegree;
    return `${at && amount < 10 ? '0' : ''}${at < depth ? Math.floor(amount) : digits(amount)}${sign}`;
  });
  return `${value < 0 && total ? '−' : ''}${parts.join(' ')}${interval ? ` ± ${digits(width)}${SIGNS[depth]}` : ''}`;
}

export const sexagesimalTex = (text: string): string => text.replace(/ ± |[ °′″,−]/g, (sign) => TEX[sign]);

const TEX: Record<string, string> = {
  ' ± ': ' \\pm ',
  ' ': '\\,',
  '°': '^{\\circ}',
  '′': "'",
  '″': "''",
  ',': '{,}',
  '−': '-',
};
