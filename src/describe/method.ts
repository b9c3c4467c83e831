import { idOf, partOf } from '../core/doors/notation.ts';
import { listOf, type Check, type FitReport, type PageReport } from '../core/doors/report.ts';
import { conventionsOf, nameIn, type Worksheet } from '../core/doors/worksheet.ts';
import { termsOf } from './course.ts';
import { estimateIn, printerFor } from './numbers.ts';
import { say, symbol, symbols, type Phrase } from './phrase.ts';
import { oddsHeld } from './result.ts';
import { byLabels } from './tables/statistics.ts';
import { METHOD_WORDS } from './wording.ts';

const WEIGHTINGS = {
  none: 'unweighted least squares',
  y: 'weighted least squares',
  both: 'orthogonal distance regression',
  counts: 'maximising the Poisson likelihood',
  'max-min': 'unweighted least squares, with the steepest and shallowest lines through the error boxes',
};

const inFull = ({ name, part }: { name: string; part?: string }) =>
  nameIn(undefined, { id: idOf(name, part), name });

/** It goes by the workings themselves, since the step-by-step rules give way to derivatives where they cannot hold. */
function propagationSentence(report: PageReport): Phrase | string {
  const { method, notation } = report;
  const { relative } = termsOf(report);
  const workedBy = (kind: string) =>
    report.results
      .filter((result) => estimateIn(result)?.working.some((step) => step.kind === kind))
      .map(inFull);
  const differentiated = workedBy('general');
  if (notation.working === 'steps' && (workedBy('rule').length > 0 || differentiated.length === 0)) {
    const rest =
      differentiated.length > 0
        ? say` Those rules do not hold for ${symbols(differentiated)}, so partial derivatives were used there.`
        : '';
    return say`Absolute uncertainties (for sums and differences) and ${relative.replace(/y$/, 'ies')} (for products, quotients and powers) were ${method === 'worst-case' ? 'added' : 'combined in quadrature'}.${rest}`;
  }
  const how =
    method === 'constant-odds' && notation.course !== 'engineering'
      ? 'in quadrature'
      : METHOD_WORDS[method].how;
  return `Uncertainties were propagated to first order by partial derivatives, and combined ${how}.`;
}

function repeatsSentence(worksheet: Worksheet, report: PageReport): string | false {
  const hasRepeats =
    report.variables.some(({ readings }) => readings) ||
    (report.results.length === 0 && byLabels(report).length > 0) ||
    report.results.some((result) => estimateIn(result)?.means?.some(({ differ }) => !differ));
  const spread =
    conventionsOf(worksheet).spread === 'half-range'
      ? 'half their range'
      : `${/%| to /.test(report.notation.odds) ? 'Student’s t times ' : ''}their standard error, s/√n`;
  const tests =
    report.groupings.some(({ pairs }) => pairs.length > 0) &&
    report.fits.every((fit) => byLabels(report).some(({ table }) => table !== fit?.table))
      ? ' Groups were compared by Welch’s two-sided t-test.'
      : '';
  return hasRepeats && `Repeats were averaged, and their scatter was taken as ${spread}.${tests}`;
}

function fitMethod(
  { parameters, n, weighting, marks, within, groups, part }: FitReport<unknown>,
  { method }: PageReport,
): Phrase {
  const isJoint = parameters.length > 1 && method !== 'worst-case';
  const unknowns = [...new Set(marks.filter(({ kind }) => kind === 'read-off').map(({ name }) => name))];
  const readOff = unknowns.length
    ? say` ${symbols(unknowns)} ${unknowns.length > 1 ? 'were' : 'was'} read off that fit.`
    : '';
  return say`${part ? `In part ${part}, the` : 'The'} ${parameters.length > 1 ? 'parameters' : 'parameter'} ${symbols(parameters)} ${parameters.length > 1 ? 'were' : 'was'} fitted to ${groups ? `each of ${groups.filter(Boolean).length} groups` : `${n} points`}${within ? ` (${within})` : ''} by ${WEIGHTINGS[weighting]}${isJoint ? ', and their correlation was allowed for' : ''}.${readOff}`;
}

/** A short account of how the numbers were found, for a report's method section. */
export function methodParagraph(worksheet: Worksheet, report: PageReport, check: Check): Phrase {
  const { number, amount } = printerFor(report);
  const terms = termsOf(report);
  const chance = terms.odds.includes('%')
    ? ''
    : ` (a probability of ${number(100 * report.odds.probability, report.odds.probability > 0.999 ? 6 : 3)} %)`;
  const usesT =
    report.variables.some(({ sources }) => sources.some(({ dof }) => dof !== null)) &&
    /%| to /.test(terms.odds);
  const exclusions = report.variables.flatMap(({ name, part, unit, sources }) =>
    sources.flatMap(({ readings }) => {
      const listed =
        readings?.excluded.map(
          (index) => `number ${index + 1} (${amount(readings.values[index], unit, 12)})`,
        ) ?? [];
      return listed.length
        ? [
            say`Of the readings of ${symbol(inFull({ name, part }))}, ${listOf(listed, 20)} ${listed.length === 1 ? 'was' : 'were'} excluded.`,
          ]
        : [];
    }),
  );
  const shared = (worksheet.tables ?? [])
    .flatMap(({ columns, part }) => columns.map((column) => ({ ...column, part })))
    .filter(({ sources }) => sources?.some((source) => source.shared))
    .map(inFull);
  const struck = (worksheet.tables ?? []).flatMap(({ excluded = [] }) => excluded).length;
  const solved = report.results
    .filter(({ equation }) => report.equations[equation].system)
    .map(inFull)
    .toSorted();
  const doubted = check.results
    .filter(({ monteCarlo }) => !monteCarlo.trusted)
    .map(({ id, name }) => inFull({ name, part: partOf(id) }));
  // A school report has no use for a simulation that found nothing wrong.
  const checked = report.notation.course === 'school' && doubted.length === 0 ? [] : check.results;
  const trials = `A Monte Carlo check (JCGM 101) of ${check.done.toLocaleString('en-US').replaceAll(',', ' ')} trials`;
  const sentences: (Phrase | string | false)[] = [
    terms.odds && `All ${terms.intervals} are stated at ${terms.odds}${chance}.`,
    solved.length > 0 && say`The equations for ${symbols(solved)} were solved simultaneously.`,
    report.results.length > 0 && propagationSentence(report),
    report.correlations.length && report.method !== 'worst-case'
      ? 'The stated correlations were included.'
      : 'Errors in different measurements were taken as independent.',
    repeatsSentence(worksheet, report),
    usesT && 'Student’s t was used where an uncertainty rests on a limited number of readings.',
    ...exclusions,
    struck > 0 && `${struck > 1 ? `${struck} runs were` : 'One run was'} struck out and not used.`,
    exclusions.length + struck === 0 &&
      report.variables.some(({ readings }) => readings) &&
      'No reading was excluded.',
    shared.length > 0 && say`An error in ${symbols(shared)} was taken to be the same in every run.`,
    ...report.fits.map((fit) => fit !== null && fitMethod(fit, report)),
    checked.length > 0 &&
      (doubted.length
        ? say`${trials} did not confirm the first-order ${terms.interval} of ${symbols(doubted)}.`
        : `${trials} confirmed the first-order ${terms.interval}.`),
    ...checked.slice(-1).map(({ id, name, monteCarlo }) => {
      const odds = oddsHeld(monteCarlo, report.method, report);
      return (
        odds !== undefined &&
        say`In that check, the ${terms.interval} stated for ${symbol(inFull({ name, part: partOf(id) }))} ${odds}.`
      );
    }),
    ...report.problems
      .filter(
        ({ code, severity }) =>
          severity === 'note' && /log-of-unit|absolute-temperature|second-root|scatter-used-twice/.test(code),
      )
      .map(({ message }) => message),
  ];
  return sentences.flatMap((sentence) => (sentence ? say` ${sentence}` : [])).slice(1);
}
