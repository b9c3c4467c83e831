/** The product's words for its own terms, so that every view and export uses the same ones. */
import type { Intervals } from '../core/doors/report.ts';
import type {
  Level,
  Method,
  PassagePlace,
  Rounding,
  Shape,
  Sign,
  SourceKind,
  Spread,
  WorkingStyle,
} from '../core/doors/worksheet.ts';

export const METHOD_WORDS: Record<
  Method,
  { key: keyof Intervals; label: string; when: string; how: string }
> = {
  'constant-odds': {
    key: 'constantOdds',
    label: 'Root-sum-square',
    when: 'The usual choice, also called quadrature. Independent errors partly cancel, and the result is as sure as the measurements.',
    how: 'as a root-sum-square at constant odds (Kline and McClintock)',
  },
  'worst-case': {
    key: 'worstCase',
    label: 'Worst case',
    when: 'For tolerances and guarantees, or if your course adds uncertainties. Every error goes the worst way at once.',
    how: 'by adding their sizes, as if every error went the worst way',
  },
  gum: {
    key: 'gum',
    label: 'GUM',
    when: 'For calibration work and publications, and when some measurements rest on only a few readings.',
    how: 'as standard uncertainties, then expanded, following the GUM (JCGM 100)',
  },
  'bias-precision': {
    key: 'biasPrecision',
    label: 'Bias + precision',
    when: 'For engineering tests that report fixed errors and scatter separately, then add them.',
    how: 'as a bias limit plus t times the precision index (Abernethy)',
  },
};

export const LEVEL_WORDS: Record<Level, { label: string; source: string; purpose: string }> = {
  zeroth: {
    label: 'Zeroth order',
    source: 'Reading the instrument',
    purpose: 'Reading the instruments only. Use it to see whether they could ever be good enough.',
  },
  first: {
    label: 'First order',
    source: 'Changes from run to run',
    purpose: 'Adds what changes from run to run. It is the scatter to expect when you repeat the test.',
  },
  nth: {
    label: 'Nth order',
    source: 'Fixed, like a calibration',
    purpose: 'Adds calibration. Report this one, and use it to compare with theory or another lab.',
  },
};

export const SHAPE_WORDS: Record<Shape, string> = {
  normal: 'Normal',
  rectangular: 'Rectangular',
  triangular: 'Triangular',
  sinusoidal: 'Sinusoidal',
  arcsine: 'U-shaped',
};

export const SOURCE_WORDS: Record<SourceKind | 'fit', string> = {
  interval: 'Estimate',
  resolution: 'Scale step',
  meter: 'Data sheet',
  readings: 'Repeated readings',
  summary: 'Mean, s and n',
  count: 'Count',
  fit: 'Fit',
};

export const ROUNDING_WORDS: Record<Rounding, string> = {
  auto: 'One digit, or two if it starts with 1',
  one: 'Always one digit',
  two: 'Always two digits',
  pdg: 'Particle Data Group rule',
};

export const SPREAD_WORDS: Record<Spread, string> = {
  'standard-error': 'The standard error, s/√n',
  'half-range': 'Half their range',
};

export const SIGN_WORDS: Record<Sign, string> = {
  Δ: 'Δx',
  δ: 'δx',
  σ: 'σₓ at 1σ, otherwise δx',
  s: 'sₓ at 1σ, otherwise δx',
  w: 'wₓ',
  u: 'uₓ at 1σ, otherwise Uₓ',
  U: 'Uₓ',
};

export const WORKING_WORDS: Record<WorkingStyle, string> = {
  steps: 'Step by step',
  derivatives: 'Partial derivatives',
};

export const GLOSSARY = {
  odds: 'How sure you are that the true value lies within the ±. At 20 to 1 (about 95 %) you would be wrong one time in 21, and at 1σ (68 %) one time in three. The result is as sure as the measurements.',
  'relative uncertainty': 'The ± as a percentage of the value.',
  interval: 'The ±: how far either side of the value the true value may lie.',
  sensitivity:
    'How much the result changes when this measurement changes by one of its units: the partial derivative.',
  contribution: 'Sensitivity × its ±: how far this measurement’s uncertainty alone would move the result.',
  share: 'This measurement’s part of the result’s uncertainty. The shares add up to 100 %.',
  jitter:
    'The change in the result when one measurement is moved up or down by its ±. Unequal sizes show that the equation curves.',
  'Monte Carlo':
    'The experiment is simulated many times with random errors of the sizes you stated, which needs no straight-line approximation.',
  'replication levels':
    'Moffat’s three uncertainties, which differ in how much you imagine changing when the experiment is repeated.',
  correlation:
    'How closely two measurements’ errors move together, from −1 (opposite) through 0 (independent) to 1 (in step).',
  'degrees of freedom':
    'How well the uncertainty is itself known: one less than the number of readings behind it. Leave it blank if you do not know.',
  shape: 'How likely the different sizes of error are. If in doubt, leave it as it is.',
  s: 'The standard deviation: how far one reading typically lies from the mean.',
  's/√n': 'The standard uncertainty of the mean, which shrinks as you take more readings.',
  't factor': 'What turns a standard uncertainty into your ±. It is larger when there are few readings.',
  't-test':
    'The difference divided by its standard uncertainty: how many σ apart the two values are. Beyond about 2, or more with few repeats, chance is a poor explanation.',
  ν: 'Degrees of freedom: roughly, how many repeats the test rests on, less one for each mean.',
  p: 'How often chance alone would give a gap this large if there were no real difference. Below 5 % (p < 0.05), the difference is called significant.',
  outlier:
    'A value too far from the others to be chance. G is its distance from the mean over s, and Q its gap from the nearest value over the range. Each must beat its critical value.',
  'half-range': 'Half of the largest value less the smallest: the school estimate of the ± of a mean.',
  'mean absolute deviation': 'The average distance of the readings from their mean.',
  residuals: 'Each point’s distance above or below the curve. They should scatter with no pattern.',
  weights:
    'Where the parameters’ ± comes from: with equal weights, the scatter about the curve; weighted, your error bars; for steepest and shallowest lines, half the difference between them; for counts, the randomness of counting.',
  'same in every row':
    'If one ruler or meter is off, it is off in every run, so averaging cannot help: choose “same in every row”. Slips in reading or timing differ from run to run, and do average out.',
} as const;

export type GlossaryTerm = keyof typeof GLOSSARY;

/** Beside any plan or verdict on a result that failed its check. */
export const RESTS_ON_FIRST_ORDER =
  'This rests on the first-order interval, which the Monte Carlo check does not confirm.';

/** `Part A: Lens equation`. */
export const partTitle = ({ name, title }: { name: string; title?: string }): string =>
  `Part ${name}${title?.trim() ? `: ${title.trim()}` : ''}`;

/** Where in the report a paragraph of the student's goes. */
export const passageLabel = ({ part, end }: PassagePlace): string =>
  `At the ${end === 'opening' ? 'start' : 'end'}${part ? ` of part ${part}` : ''}`;
