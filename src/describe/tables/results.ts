import { unitText, type Id } from '../../core/doors/notation.ts';
import { capitalized, type Estimate, type PageReport } from '../../core/doors/report.ts';
import { LEVELS } from '../../core/doors/worksheet.ts';
import { causeName, foldedOf, isNegligible } from '../causes.ts';
import { COURSE_WORDS, termsOf } from '../course.ts';
import { labelled, printerFor, ranked, type Style } from '../numbers.ts';
import { say, symbol } from '../phrase.ts';
import { demandOn } from '../planning.ts';
import { LEVEL_WORDS } from '../wording.ts';
import type { Typed } from './measurements.ts';
import { cellsFor, numeric, text, type Cell, type TableModel } from './model.ts';

export function budgetTable(
  whole: Estimate,
  report: PageReport,
  isUnfolded = false,
  typed?: Typed,
): TableModel {
  const estimate = isUnfolded ? whole : foldedOf(whole);
  const { print, number, value } = cellsFor(report);
  const { name, unit, sums, crossShareByMethod } = estimate;
  const terms = termsOf(report);
  const [sum, second] = sums;
  const isStandard = sum.symbol === 'u';
  const termOf = (id: Id) => sum.terms.find((term) => term.id === id);
  const rows = [...ranked(estimate), ...estimate.contributions.filter(({ exact }) => exact)].map(
    (each): Cell[] => {
      const split = sums.map((part) => number(part.terms.find((term) => term.id === each.id)?.effect ?? 0));
      const width = second ? each.interval : (termOf(each.id)?.amount ?? (isStandard ? null : each.interval));
      const share = each.exact
        ? ''
        : `${print.share(each.byMethod.share)}${isNegligible(each, report) ? ', negligible' : ''}`;
      return [
        causeName(each, report),
        typed?.(each.id).value ?? value(each.value, each.interval),
        each.exact ? 'exact' : (!isStandard && typed?.(each.id).interval) || number(width),
        unitText(each.unit),
        number(each.sensitivity, 4),
        ...split,
        share,
      ];
    },
  );
  const blanks = (count: number) => Array<Cell>(count).fill('');
  const cross =
    sums.some((each) => each.cross.length) || Math.abs(crossShareByMethod) > 0.005
      ? [['Correlation', ...blanks(4 + sums.length), print.share(crossShareByMethod)]]
      : [];
  // The result reads as it does in its statement.
  const asStated = (part: 'value' | 'interval'): Cell => ({
    value: estimate[part],
    text: print.rounded({ ...estimate.rounded, value: estimate.rounded[part] ?? '0', interval: null }),
  });
  const totals = sums.map(({ total }) => number(total));
  const factor = sums.at(-1)!.factor;
  const expansion =
    isStandard || second
      ? [
          [
            `${terms.Interval}, with ${/[σk]/.test(terms.odds) || report.notation.course === 'metrology' ? 'k' : 't'} = ${print.number(factor, 3)}`,
            '',
            asStated('interval'),
            unitText(unit),
            ...blanks(2 + sums.length),
          ],
        ]
      : [];
  return {
    title: say`Uncertainty budget of ${symbol(name)}`,
    columns: [
      text('Name'),
      numeric('Value'),
      isStandard ? numeric('Standard u') : numeric(terms.Interval, 'interval'),
      text('Unit'),
      numeric(labelled('Sensitivity', unit && `${unit} per unit`), 'sensitivity'),
      ...(second ? ['Bias', 'Precision'] : ['Contribution']).map((title) =>
        numeric(labelled(title, unit), 'contribution'),
      ),
      numeric('Share', 'share'),
    ],
    rows: [
      ...rows,
      ...cross,
      [
        symbol(name),
        asStated('value'),
        isStandard ? number(sum.total) : asStated('interval'),
        unitText(unit),
        '',
        ...totals,
        estimate.interval ? '100 %' : '',
      ],
      ...expansion,
    ],
  };
}

export function jitterTable(estimate: Estimate, style: Style): TableModel {
  const { print, number } = cellsFor(style);
  const change = (value: number | null) => (value === null ? 'no value' : number(value));
  return {
    title: say`Change in ${symbol(estimate.name)} with each measurement moved by its ${termsOf(style).interval}`,
    columns: [
      text('Name'),
      numeric('Moved by'),
      ...['Up', 'Down', 'First order'].map((title) => numeric(labelled(title, estimate.unit))),
    ],
    rows: ranked(estimate)
      .filter(({ interval }) => interval !== null)
      .map((each) => [
        symbol(each.name),
        print.amount(each.interval, each.unit, 3),
        change(each.up),
        change(each.down),
        number(each.contribution),
      ]),
  };
}

export function levelsTable({ name, levels, unit }: Estimate, style: Style): TableModel {
  const { number } = cellsFor(style);
  return {
    title: say`Replication levels of ${symbol(name)}`,
    columns: [text('Level'), numeric(labelled(termsOf(style).Interval, unit)), text('What it is for')],
    rows: LEVELS.map((level) => [
      LEVEL_WORDS[level].label,
      number(levels[level], 2),
      LEVEL_WORDS[level].purpose,
    ]),
  };
}

export const otherOddsTable = ({ name, unit, dof, atOtherOdds }: Estimate, style: Style): TableModel => ({
  title: say`${symbol(name)} at other ${style.notation.course === 'engineering' ? 'odds' : 'confidence levels'}`,
  columns: [text(capitalized(COURSE_WORDS[style.notation.course].odds)), numeric('Result')],
  rows: atOtherOdds.map(({ odds, rounded }) => [
    dof !== null && odds.includes('σ') ? `${odds}, with no t factor` : odds,
    printerFor(style).rounded(rounded, unit),
  ]),
});

export function targetTable(estimate: Estimate, style: Style): TableModel {
  const { amount } = printerFor(style);
  const planned = ranked(estimate).filter(({ plan }) => plan);
  const hasReadings = planned.some(({ plan }) => plan!.readings);
  const width = (value: number | null, unit: string) => (value === null ? '–' : `± ${amount(value, unit)}`);
  return {
    title: say`What the target asks of each measurement of ${symbol(estimate.name)}`,
    columns: [
      text('Name'),
      numeric('Now'),
      numeric('If it alone changes'),
      numeric('If all share equally'),
      ...(hasReadings ? [numeric('Readings needed')] : []),
    ],
    rows: planned.map((each) => {
      const { readings, equalSplit } = each.plan!;
      const count = !readings
        ? ''
        : readings.need === null
          ? 'No number will do'
          : `${readings.need} (now ${readings.have})`;
      return [
        symbol(each.name),
        width(each.interval, each.unit),
        demandOn(each, style),
        width(equalSplit, each.unit),
        ...(hasReadings ? [count] : []),
      ];
    }),
  };
}
