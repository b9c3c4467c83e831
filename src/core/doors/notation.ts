/** Reading and printing numbers, names, units and formulas. */
export { COLUMN_FUNCTIONS, labelKey } from '../expression/columns.ts';
export { findFunction, FUNCTIONS } from '../expression/functions.ts';
export { namesTyped, parseEquation } from '../expression/parse.ts';
export { treeTex } from '../expression/tex.ts';
export { memoized } from '../memo.ts';
export { tokenize, type Token } from '../expression/tokens.ts';
export { isCall, type Tree } from '../expression/tree.ts';
export { fromSuperscript, GREEK, SUPERSCRIPT, toSuperscript } from '../notation/characters.ts';
export {
  constantDigits,
  digitsFor,
  numberInput,
  numberText,
  percentText,
  roundedTex,
  roundedText,
  unitText,
  withUnit,
} from '../notation/format.ts';
export { splitInterval } from '../notation/headed.ts';
export { halfLastDigit } from '../notation/last-digit.ts';
export { freeName, isJoined, isLabel, isName, nameKey } from '../notation/names.ts';
export {
  isAmbiguous,
  plainNumber,
  quickNumber,
  readAmount,
  readNumber,
  sumTerms,
} from '../notation/number.ts';
export { DEFAULT_ODDS } from '../notation/odds.ts';
export { sexagesimalTex } from '../notation/sexagesimal.ts';
export { withPrefixSpelt } from '../notation/prefixed.ts';
export { readPasted, splitList } from '../notation/pasted.ts';
export { propertyOf } from '../notation/properties.ts';
export {
  EXACT_DIGITS,
  lastPlace,
  roundKeepingZeros,
  roundSignificant,
  roundStatement,
  roundTogether,
  shownRounding,
  type Rounded,
} from '../notation/rounding.ts';
export { nameSpelling, saysSomething, spellingOf, wordsOf } from '../notation/spelled.ts';
export { isFunction, isPrefix } from '../notation/symbols.ts';
export { escapeTex, nameTex, statementTex, withUnitTex } from '../notation/tex.ts';
export { DIMENSIONLESS, sameDimension, TIME_AXIS } from '../units/dimension.ts';
export { readUnit } from '../units/read-unit.ts';
export { suggestUnits } from '../units/suggestions.ts';
export { sidesOf, signIn, withSpansReplaced } from '../expression/sides.ts';
export { idOf, inPart, partOf, resolved, withoutPart, writtenIn, type Id } from '../notation/ids.ts';
export { isPartName } from '../worksheet/part-names.ts';
