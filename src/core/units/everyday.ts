/** The unit that a person would write, where the one that the arithmetic gives is right but odd. */
import { findSymbol } from './catalogue.ts';
import { chooseUnit, coherentUnit, multiplyParts } from './choose.ts';
import { BASE_SYMBOLS, isDimensionless, sameDimension, type Dimension } from './dimension.ts';
import { readUnit } from './read-unit.ts';
import { partsText, unitOf, type Unit } from './unit.ts';

const unitFor = (text: string) => readUnit(text) as Unit;

/** Units for quantities that the base units, or the joule, state badly. None depends on a value, so none changes with one. */
const USUAL =
  'kJ/mol|m²/(V s)|H/m|F/m|m/F|S/m|S m²/mol|T/A|V/T|m³/C|C/m²|C/mol|C m|A/V²|K/W|m² K/W|W/(m² K⁴)|Pa/K|N/A|V m'.split(
    '|',
  );
const NAMED = 'V|Ω|T|C|F|H|W|J|N|Pa'.split('|');
const BESIDE = 'm|s|K|A|kg|mol'.split('|');

/** A named unit times or over one base unit, such as Ω/s. */
function simplest(dimension: Dimension): Unit | undefined {
  for (const power of [-1, 1, -2, 2, -3])
    for (const sign of [1, -1])
      for (const named of NAMED)
        for (const base of BESIDE) {
          const unit = unitOf([
            { symbol: findSymbol(named)!, power: sign },
            { symbol: findSymbol(base)!, power },
          ]);
          if (sameDimension(unit.dimension, dimension)) return unit;
        }
  return undefined;
}

/** `typed` are the units that the user gave some of the `operands`, which are a person's already. */
export function everydayUnit(found: Unit, operands: readonly Unit[], typed: readonly Unit[]): Unit {
  const { parts, dimension } = found;
  const has = (pattern: RegExp) => parts.some(({ symbol }) => pattern.test(symbol.text));
  const isSpecial = parts.some(({ symbol }) => symbol.tag || isDimensionless(symbol.dimension));
  if (isSpecial || typed.some((unit) => partsText(unit.parts) === partsText(parts))) return found;
  if (parts.length === 1) return has(/Hz$/) && parts[0].power < 0 ? coherentUnit(dimension) : found;
  // From an energy this is a latent heat or an enthalpy, and not a speed squared.
  const isHeat = operands.some((unit) => unit.parts.some(({ symbol }) => /(?:J|W|cal)$/.test(symbol.text)));
  if (isHeat && /^(?:m²\/s²|J\/kg)$/.test(found.text)) return unitFor('kJ/kg');
  const merged = unitOf(multiplyParts([], parts, 1));
  const isOfBaseUnits = parts.every(({ symbol }) =>
    (BASE_SYMBOLS as readonly string[]).includes(symbol.text),
  );
  const isSpeltOut = isOfBaseUnits && has(/^kg$/) && has(/^s$/) && has(/^(?:A|K|mol)$/);
  const isMixed = merged.parts.length < parts.length;
  const isJumble = parts.length > 2 && parts.filter(({ symbol }) => symbol.factor !== 1).length > 1;
  const usual = USUAL.map(unitFor).find((unit) => sameDimension(unit.dimension, dimension));
  if (
    usual &&
    (isSpeltOut || isMixed || isJumble || found.text === 'J/mol' || (isOfBaseUnits && has(/^kg$/)))
  )
    return usual;
  if (isMixed) return chooseUnit(merged.parts, dimension);
  return (isSpeltOut && simplest(dimension)) || found;
}
