import { roundedTex, sexagesimalTex, shownRounding, statementTex } from '../../core/doors/notation.ts';
import type { Estimate, ResultReport } from '../../core/doors/report.ts';
import { valueAt, type Path } from '../../core/doors/worksheet.ts';
import { modelPhrase, modelTex } from '../../describe/charts/names.ts';
import { termsOf } from '../../describe/course.ts';
import { parametersPhrase } from '../../describe/fits.ts';
import { estimateIn, inReadingOrder, printerFor } from '../../describe/numbers.ts';
import { plainText, say, symbol } from '../../describe/phrase.ts';
import { distrustSentence, dominantSentence, leadersSentence, statementOf } from '../../describe/result.ts';
import {
  comparisonSentence,
  consensusSentence,
  controlSentence,
  pairedSentence,
} from '../../describe/verdicts.ts';
import { RESTS_ON_FIRST_ORDER } from '../../describe/wording.ts';
import type { DraftBlock } from '../document.ts';
import { checkOf, fitsIn, hasParts, inRow, marked, math, ownIn, paragraph, type Material } from './blocks.ts';
import { finalResults } from './outline.ts';
import { groups, struckTests } from './statistics.ts';

const MOST_CAUTIONS = 20;

/** Verdicts, with a caveat where the interval that they rest on failed its check. */
export const withCaveat = (blocks: DraftBlock[], material: Material, { id }: Estimate): DraftBlock[] => [
  ...blocks,
  ...paragraph(blocks.length > 0 && checkOf(material, id)?.trusted === false && RESTS_ON_FIRST_ORDER),
];

function verdicts(estimate: Estimate, material: Material): DraftBlock[] {
  const { report } = material;
  const { comparisons = [], consensus, control, unit } = estimate;
  const sentences = [
    ...comparisons.flatMap((each) => [
      comparisonSentence(estimate, each, report),
      pairedSentence(each, report),
    ]),
    consensus && consensus.count > 2 && consensusSentence(consensus, unit, report),
    control && controlSentence(control, unit, report),
  ];
  return withCaveat(sentences.flatMap(paragraph), material, estimate);
}

function stated(result: ResultReport, isFinal: boolean, material: Material): DraftBlock[] {
  const { report } = material;
  const estimate = estimateIn(result);
  const monteCarlo = checkOf(material, result.id);
  const doubt = paragraph(
    monteCarlo?.trusted === false &&
      say`First order cannot be trusted for ${symbol(result.name)}${estimate ? inRow(estimate, report) : ''}. ${distrustSentence(result, monteCarlo, report)}`,
  );
  if (!estimate) return result.kind === 'value' ? [...paragraph(statementOf(result, report)), ...doubt] : [];
  const compared = verdicts(estimate, material);
  if (result.kind === 'rows' && !isFinal && compared.length === 0) return [];

  const { name, unit, relative, interval } = estimate;
  const rounded = shownRounding(estimate);
  const terms = termsOf(report);
  const remark = [interval && terms.odds, 'provisional' in result && 'provisional']
    .filter(Boolean)
    .join('; ');
  const size = relative ? `The ${terms.relative} is ${printerFor(report).percent(relative)}. ` : '';
  return [
    ...paragraph(
      result.kind === 'rows' &&
        say`${symbol(name)} has a value in each row of its table. For example${inRow(estimate, report)}:`,
    ),
    {
      kind: 'statement',
      tex: estimate.sexagesimal
        ? statementTex(name, sexagesimalTex(estimate.sexagesimal), '', remark)
        : statementTex(name, roundedTex(rounded, report.decimal), unit, remark),
      name,
      rounded,
      unit,
      remark,
    },
    ...paragraph(isFinal && say`${size}${dominantSentence(estimate, report)}`),
    ...paragraph(result.kind === 'rows' && leadersSentence(result, report)),
    ...doubt,
    ...compared,
  ];
}

/** A fit's parameters are results too: a gradient is asked for even where an equation goes on from it. */
const fitted = (material: Material): DraftBlock[] =>
  fitsIn(material).flatMap(({ index, ...fit }) => {
    const { worksheet, report } = material;
    // In a part the graphs come first, and have just given them.
    if (fit.groups || hasParts(material)) return [];
    const where = fit.within ? say` (${marked(fit.within, report)})` : '';
    const model = modelPhrase(worksheet.fits![index].model, worksheet);
    const gives = say`gives ${parametersPhrase(fit, report)}.`;
    const opening = report.fits.length > 1 ? `Fit ${index + 1}, of` : 'A fit of';
    // A power that is not a whole number cannot be set in a line of words.
    return /\^|\*\*/.test(plainText(model))
      ? [
          ...paragraph(say`${opening} the model${where}:`),
          ...math(modelTex(fit, worksheet)),
          ...paragraph(say`This ${gives}`),
        ]
      : paragraph(say`${opening} ${model}${where}${report.fits.length > 1 ? ',' : ''} ${gives}`);
  });

/** A sentence that tells the student what to do on the page. */
const ADVICE =
  /(?:^|[,:;] (?:so |or |then )?)(?:add|check|choose|click|consider|fill|fit|give|include|leave|look|mark|pick|put|say|see|set|strike|take|tick|try|type|use|write) (?!of |is |was )/i;

/** What a message finds, without its advice. */
const findingOf = (message: string, isQuestion: boolean): string =>
  message
    .split(/(?<=[.?]) (?=\p{Lu})/u)
    .filter(
      (sentence, place) => place === 0 || (sentence.endsWith('?') ? isQuestion : !ADVICE.test(sentence)),
    )
    .join(' ');

function cautions(material: Material): DraftBlock[] {
  const { worksheet, report } = material;
  const problems = report.problems.map((problem) => {
    const [owner] = /^\w+\.\d+/.exec(problem.field ?? '') ?? [];
    return { ...problem, part: owner && (valueAt(worksheet, `${owner}.part` as Path) as string | undefined) };
  });
  return ownIn(material, problems)
    .filter(({ severity }) => severity !== 'note')
    .slice(0, MOST_CAUTIONS)
    .flatMap(({ severity, question, message }) => {
      const kind = severity === 'error' ? 'Not calculated' : question ? 'Open question' : 'Caution';
      const pending = question && severity === 'warning' ? ' Whatever depends on this is provisional.' : '';
      return paragraph(marked(`${kind}: ${findingOf(message, !!question)}${pending}`, report));
    });
}

export function results(material: Material): DraftBlock[] {
  const finals = new Set(finalResults(material).map(({ id }) => id));
  const { report } = material;
  // What only leads to a result comes before it, wherever it was typed.
  const ordered = inReadingOrder(ownIn(material, report.results), (result) => result, report).toSorted(
    (a, b) => Number(finals.has(a.id)) - Number(finals.has(b.id)),
  );
  return [
    ...fitted(material),
    ...ordered.flatMap((result) => stated(result, finals.has(result.id), material)),
    ...groups(material),
    ...struckTests(material),
    ...cautions(material),
  ];
}
