import type { Kind } from './doubt.ts';
import { numbersAsTyped } from './kinds/as-typed.ts';
import { bareAngles, bareTerms } from './kinds/bare-numbers.ts';
import { bareConstants } from './kinds/constants.ts';
import { conversions } from './kinds/conversions.ts';
import { fittedScale } from './kinds/fitted-scale.ts';
import { groupings } from './kinds/groupings.ts';
import { halfLives, joinedProducts, labels, rowsOrProducts } from './kinds/labels.ts';
import { gaugePressures, perParticle, standardFlows } from './kinds/lacking.ts';
import { letterE } from './kinds/letter-e.ts';
import { levels } from './kinds/levels.ts';
import { logarithms } from './kinds/logarithms.ts';
import { fedWithPercentages, percentages } from './kinds/percentages.ts';
import { scaledSlopes } from './kinds/scaled-slope.ts';
import { unitSymbols } from './kinds/symbols.ts';
import { temperaturesTogether } from './kinds/system-temperatures.ts';
import { temperatureResults } from './kinds/temperatures.ts';
import { cycles, turns } from './kinds/turns.ts';
import { quadrants, wrappedAngles } from './kinds/wrapping.ts';

/** Every kind of ambiguity, in the order in which they are settled: the notation, then the units, then the result. */
export const KINDS: Kind[] = [
  groupings, // a/b c, e^-k*t
  labels, // t_1/2 =, e/m =, molar mass =
  halfLives, // … t_1/2
  joinedProducts, // e^(-kt) in a fit
  rowsOrProducts, // F(3)
  letterE, // q/e
  bareConstants, // m × 9.81
  numbersAsTyped, // v = 331 + 0.6 T
  perParticle, // E_a/(k_B T)
  gaugePressures, // psig
  standardFlows, // SLPM
  unitSymbols, // g, ", AU, ML, m, ppm
  conversions, // /1000, /60, π/180, × 100, 534 W/(D A T)
  scaledSlopes, // −b R, after a fit against 1000/T
  percentages, // a/b × 100, later set beside a %
  fedWithPercentages, // 1 + 0.004 B
  bareTerms, // T + 273.15, 90 − θ
  bareAngles, // sin(30)
  wrappedAngles, // the mean of 356° and 2°
  quadrants, // atan(y/x) with x < 0
  levels, // dB, dBm
  logarithms, // log10(c) with c in mM
  turns, // rpm
  cycles, // Hz beside rad/s
  fittedScale, // a + b T in K, after a fit against °C
  temperaturesTogether, // 11.5 °C in a product
  temperatureResults, // Q/(m c) in °C
];
