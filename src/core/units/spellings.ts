/** The ways in which labs spell a unit, besides its symbol. */

const LENGTH = '(?:in|ft|[mc]?m)';

const GAUGE = /(psi|m?bar|[kM]?Pa)(?:g\b|\s*\(g\)|\s+gauge)/;

/** A gauge unit converts as its plain one does, so only its spelling says that it counts from the atmosphere. */
export const isGauge = (text: string): boolean => GAUGE.test(text) && text.replace(GAUGE, '').trim() === '';

/** Symbols written as several words or signs, each with how to reach its name in the catalogue. */
export const PHRASES: readonly (readonly [RegExp, (match: RegExpExecArray) => string])[] = [
  [
    new RegExp(`(${LENGTH})\\.?\\s*(?:of\\s+)?(?:H[2₂]O|water|w\\.?c\\b\\.?)`, 'y'),
    ([, length]) => `${length}H2O`,
  ],
  [new RegExp(`(${LENGTH})\\.?\\s*(?:of\\s+)?Hg`, 'y'), ([, length]) => `${length}Hg`],
  [
    /([Δ∆]?)\s*(?:(?:[°º˚]|deg(?:rees?)?)\s*([CFRK])(?![a-z])|o([CF])\b)/y,
    ([, change, a, b]) => `${change}°${a ?? b}`,
  ],
  [/([Δ∆]?)\s*([℃℉])/y, ([, change, sign]) => change + sign.normalize('NFKC')],
  // Some textbooks write 10 C° for a rise, and 10 °C for a point on the scale.
  [/([CF])[°º˚]/y, ([, scale]) => `Δ°${scale}`],
  [/fl\.?\s*oz\.?|fluid\s+ounces?/y, () => 'floz'],
  [/(?:imp\.?|UK)\s*gal(?:lons?)?/iy, () => 'impgal'],
  [/US\s*gal(?:lons?)?/y, () => 'gal'],
  [/(sq|cu)\.?\s+(in|ft|yd)\b/y, ([, power, length]) => power + length],
  [/%\s*\(?[wm]\/v(?:(?<=\(.{3})\))?/y, () => '%w/v'],
  [/%\s*(?:\([wmv]\/[wmv]\)|[wmv]\/[wmv]|T\b|RH\b)|(?:wt|vol|mass|mol|at)\.?\s*%/y, () => '%'],
  [/g_?[0₀n](?![\p{L}\d])/uy, () => 'g₀'],
  [/a\.u\.?|arb\.?\s*u(?:nits?)?\.?|arbitrary units?/y, () => 'arb'],
  [new RegExp(GAUGE, 'y'), ([, plain]) => plain],
  [/(psi|m?bar|[kM]?Pa)\s*\(a\)|(bar|kPa)a\b/y, ([, a, b]) => a ?? b],
  [/dB\s*\(A\)/y, () => 'dBA'],
  [/dB\s*SPL/y, () => 'dB'],
];

/** Products that labs write without a space. Anything freer would read `Kg` as kelvin gram. */
const PAIR = /^([km]?N|kg|k?mol|J|m?Pa|V|Ω|lbf|ft|cm)(m|s|K|lbf|cm|mm)$|^(g|m)(K)$|^(T)(m)$/;

/** Before a power, as in kJmol⁻¹ and kgms⁻², any of these may be joined. */
const JOINED = /mmol|kmol|mol|min|kg|mg|[kM]J|[km]N|kW|mV|[kM]?Pa|[kcdmnμ]m|mL|ohm|[gmshLJNWVACTSΩM]|K$/gy;

/** The symbols in a word that is not itself one, or undefined if it is not made of symbols. */
export function runTogether(word: string, hasPower: boolean): string[] | undefined {
  const pair = PAIR.exec(word)?.slice(1).filter(Boolean);
  const pieces = hasPower ? word.match(JOINED) : null;
  return pair ?? (pieces?.join('') === word && pieces.length <= 4 ? pieces : undefined);
}
