/** What a fit’s χ² says, and its likely cause if it is too large. */
import { numberText } from '../notation/format.ts';
import { idOf } from '../notation/ids.ts';
import { note, warning, type Fix, type Problem } from '../problems.ts';
import type { Model } from '../program/quantities.ts';
import type { Verdict } from '../report/fits.ts';
import { chiSquaredTail } from '../statistics/distributions.ts';
import { multiplier, probabilityOf } from '../statistics/shapes.ts';
import { significanceAt } from '../statistics/significance.ts';
import type { Path } from '../worksheet/paths.ts';
import { isBlank, type Worksheet } from '../worksheet/types.ts';
import type { ErrorBars } from './error-bars.ts';
import type { FittedModel } from './fit.ts';
import { weightsFix } from './rules.ts';
import { linearParameters } from './shape.ts';

/** The fix that makes the error bars standard deviations, if each is a plain ± that takes the worksheet's odds. */
function asOneSigma(worksheet: Worksheet, { own }: ErrorBars): Fix | undefined {
  const columns = new Map(
    worksheet.tables!.flatMap((table, place) =>
      table.columns.map((column, index) => [
        idOf(column.name, table.part),
        { column, field: `tables.${place}.columns.${index}` as const },
      ]),
    ),
  );
  const fields: (Path | undefined)[] = [];
  for (const [source, input] of new Map(own.map((each) => [each.source, each.input]))) {
    const owner = columns.get(input.id);
    const typed = owner?.column.sources?.[source.index];
    if (!owner || source.kind !== 'interval' || source.isLimit || !isBlank(typed?.odds)) return undefined;
    fields.push(typed && `${owner.field}.sources.${source.index}.odds`);
  }
  // A ± typed in a cell has no odds of its own to set.
  if (fields.includes(undefined))
    return { label: 'Every ± here is 1σ: work at 1σ', field: 'odds', text: '1σ' };
  const also = fields.slice(1).map((field) => ({ field: field!, value: '1σ' }));
  return { label: 'The error bars are 1σ', field: fields[0], text: '1σ', also };
}

/** Below these chances a χ² is worth a warning as well as a verdict: with a likely cause, and without. */
const WARN_BELOW = { explained: 0.01, unexplained: 0.001 };

export function judge(
  model: Model,
  worksheet: Worksheet,
  { statement, goodness, bars, weighting }: FittedModel,
): { verdict: Verdict | null; problems: Problem[] } {
  if (!goodness || goodness.pValue === null) return { verdict: null, problems: [] };
  const { chiSquared, dof, pValue } = goodness;
  const { odds, notation, decimal } = model.settings;
  const { field, gives, parsed } = statement;
  const chance = significanceAt(probabilityOf(odds));
  if (pValue >= chance) return { verdict: pValue > 1 - chance ? 'too-small' : 'consistent', problems: [] };

  const size = `χ² is ${numberText(chiSquared, 3, decimal)} where about ${dof} is expected`;
  const excess = multiplier(odds) ** 2;
  const rescaled = chiSquaredTail(chiSquared / excess, dof);
  const fitsAtOneSigma = weighting !== 'counts' && excess > 2 && rescaled > 0.01 && rescaled < 0.99;
  const fix = fitsAtOneSigma && asOneSigma(worksheet, bars);
  if (fix) {
    const taken = notation.odds ? `intervals at ${notation.odds}` : 'nearly outer limits';
    const message = `${size}. The ± were taken as ${taken}. If they are standard deviations (1σ), that makes χ² ${numberText(excess, 2, decimal)} times too large, and the parameters’ intervals too small.`;
    const say = pValue < WARN_BELOW.explained ? warning : note;
    return { verdict: 'one-sigma', problems: [say('poor-fit', message, { field, fixes: [fix] })] };
  }
  const isLinear = linearParameters(parsed!.right, gives).length === gives.length;
  const message = `The points miss the curve by far more than their uncertainties allow (${size}), so the parameters’ intervals are too small. Check the model and the uncertainties${isLinear ? '' : ', try other starting values'}, or choose equal weights.`;
  const fixes = [weightsFix(statement, 'none')];
  return {
    verdict: 'too-large',
    problems: pValue < WARN_BELOW.unexplained ? [warning('poor-fit', message, { field, fixes })] : [],
  };
}
