/** The worksheet: its types, limits and paths, and what can be told from it without calculating. */
export { givensOf, possibleGivens, type Given } from '../class/givens.ts';
export { isAskFor, isObserved, itemsOf, stepsOf, type Item, type Step } from '../class/items.ts';
export {
  columnOf,
  fitsOn,
  graphsOf,
  groupOf,
  isAngle,
  isFitOf,
  membersOf,
  nameIn,
  plottable,
  plottablesOf,
  sameName,
  seriesIn,
  type Numbers,
  type Plottable,
} from '../graphs/contents.ts';
export { heldKey, modelNames, type ModelName } from '../binding/model-names.ts';
export { groupKey, groupLabels } from '../expression/group-keys.ts';
export { likeness, trialsOf, type Run, type Trials } from '../tables/trials.ts';
export { CONVENTIONS, conventionsOf, rulesOf } from '../worksheet/courses.ts';
export { applyFix } from '../worksheet/fixes.ts';
export { LIMITS, tooBig } from '../worksheet/limits.ts';
export {
  beside,
  isWithin,
  valueAt,
  withValueAt,
  type Path,
  type PathTo,
  type ValueAt,
} from '../worksheet/paths.ts';
export { exceededLimit } from '../worksheet/restore.ts';
export {
  COURSES,
  DEFAULT_LEVELS,
  formulaRows,
  hasValue,
  IN_PARTS,
  isBlank,
  isFormula,
  isUntouched,
  LEVELS,
  METHODS,
  SHAPES,
  type Ask,
  type Column,
  type Comparison,
  type Correlation,
  type Course,
  type Decimal,
  type Equation,
  type Fit,
  type FurtherSeries,
  type Graph,
  type GraphCurve,
  type GraphSeries,
  type Handout,
  type InPart,
  type Level,
  type Method,
  type Part,
  type Rounding,
  type Shape,
  type Sign,
  type Source,
  type SourceKind,
  type Spread,
  type Table,
  type Variable,
  type Weights,
  type WorkingStyle,
  type Worksheet,
} from '../worksheet/types.ts';

export { belongingsOf, firstAltered, withMoved } from '../binding/moving.ts';
export { namesInUse, renamed, resolverFor, withPartRenamed } from '../binding/rename.ts';
export { withVersion } from '../worksheet/version.ts';
export { MARKUP, passagePlaces, promptedPlaces, type PassagePlace } from '../worksheet/passages.ts';
