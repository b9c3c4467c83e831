/** What a formula takes for granted: N_A, the atmosphere, or the state of a gas. */
import { isCall, nodesOf, type Tree } from '../../expression/tree.ts';
import { listOf } from '../../problems.ts';
import { AMOUNT_AXIS, TEMPERATURE_AXIS } from '../../units/dimension.ts';
import { isGauge } from '../../units/spellings.ts';
import { unitOf, type Unit } from '../../units/unit.ts';
import { amended, bringing, withRows, type Edit, type Row } from '../added-rows.ts';
import type { Kind } from '../doubt.ts';
import { arithmeticOf, factorsOf, isIn, keyOf, mentionsIn, namesOf, symbolsOf } from '../trees.ts';

const AVOGADRO = { name: 'N_A', value: '6.02214076e23', unit: '1/mol', description: 'Avogadro constant' };
const ATMOSPHERE = { name: 'p_atm', value: '101.325', unit: 'kPa', description: 'Atmospheric pressure' };
const GAS_STATES: Row[] = [
  { name: 'p_std', value: '101.325', unit: 'kPa', description: 'The meter’s standard pressure' },
  { name: 'T_std', unit: '°C', description: 'The meter’s standard temperature' },
  { name: 'p_gas', unit: 'kPa', description: 'Absolute pressure of the gas' },
  { name: 'T_gas', unit: '°C', description: 'Temperature of the gas' },
];

/** E_a in kJ/mol beside k_B, or h c/λ asked for in kJ/mol. The units never fit, so N_A is only offered. */
export const perParticle: Kind = (subject) => {
  const { draft, asked, isStuck, isExplicit } = subject;
  if (!isStuck || !draft.right.span) return [];
  const molesOf = (unit?: Unit) => unit?.dimension[AMOUNT_AXIS] ?? 0;
  const molar = mentionsIn(subject).filter(({ node, unit }) => node.span && Math.abs(molesOf(unit)) === 1);
  const readings = namesOf(molar).map((name): [string, Edit[]] => {
    const own = molar.filter((each) => each.name === name);
    return molesOf(own[0].unit) < 0
      ? [`${name} is wanted per particle, so divide it by N_A`, own.map(({ node }) => [node, 'divide'])]
      : [`${name} is wanted in particles, so multiply it by N_A`, own.map(({ node }) => [node, 'multiply'])];
  });
  if (isExplicit && molar.length === 0 && molesOf(asked))
    readings.push(
      molesOf(asked) < 0
        ? ['The formula is per particle, so multiply it by N_A', [[draft.right, 'multiply']]]
        : ['The formula counts particles, so divide it by N_A', [[draft.right, 'divide']]],
    );
  return readings.map(([label, edits]) => ({
    key: 'particles',
    code: 'unit-conversion',
    question: '',
    readings: [{ id: 'particles', label, ...bringing(subject, AVOGADRO, edits), isOffer: true }],
  }));
};

/** A gauge's reading is a difference from the atmosphere. A gas law wants it absolute, and a force on a piston does not. */
export const gaugePressures: Kind = (subject) => {
  const { draft, asked, isExplicit } = subject;
  // The arguments of look-ups count too.
  const nodes = arithmeticOf(subject).flatMap((side) => nodesOf(side));
  const all = mentionsIn(subject, nodes);
  const gauges = all.filter(({ node, unit }) => node.span && isGauge(unit.text));
  const isAsked = isExplicit && asked && isGauge(asked.text);
  if (gauges.length === 0 && !isAsked) return [];
  const isAbsolute = (tree: Tree) =>
    all.some(({ node, unit }) => node === tree && isIn(unit, 'Pa') && !isGauge(unit.text));
  const sums = nodes.filter((node) => isCall(node, 'add'));
  const edits = gauges.flatMap(({ node }): Edit[] =>
    sums.some(({ args }) => args.includes(node) && args.some(isAbsolute)) ? [] : [[node, 'add']],
  );
  const names = namesOf(gauges.filter(({ node }) => edits.some(([each]) => each === node)));
  if (isAsked && draft.right.span && !(isCall(draft.right, 'subtract') && isAbsolute(draft.right.args[1])))
    edits.push([draft.right, 'subtract']);
  if (edits.length === 0) return [];
  const isGas = all.some(({ unit }) => unit.dimension[TEMPERATURE_AXIS]);
  return [
    {
      key: keyOf('gauge', ...names),
      code: 'unit-conversion',
      question: `${listOf(names) || 'The result'} ${names.length > 1 ? 'are' : 'is'} measured from the atmosphere. Which pressure is the formula written for?`,
      readings: [
        { id: 'gauge', label: 'The formula is for gauge pressure', rewrite: () => draft },
        {
          id: 'absolute',
          label: 'The formula is for absolute pressure, so bring in the atmosphere',
          ...bringing(subject, ATMOSPHERE, edits),
        },
      ],
      orders: { absolute: isGas },
    },
  ];
};

const standardPower = ({ parts }: Unit) =>
  parts.reduce(
    (sum, { symbol, power }) => sum + (/^(?:SLPM|sccm|scf[mh])$/.test(symbol.text) ? power : 0),
    0,
  );

/** A standard flow is the volume that the gas would fill at the meter's standard conditions, not in the pipe. */
export const standardFlows: Kind = (subject) => {
  const { draft, statement, asked, isExplicit } = subject;
  const all = mentionsIn(subject);
  const flows = all.filter(({ node, unit }) => node.span && standardPower(unit));
  const wanted = isExplicit && asked ? standardPower(asked) : 0;
  if ((flows.length === 0 && !wanted) || !draft.right.span) return [];
  const given = unitOf(symbolsOf(subject, factorsOf(draft.right)));
  const isMixed = all.some(({ unit }) => isIn(unit, 'L/s') && !standardPower(unit));
  const staysStandard = standardPower(given) === (asked ? wanted : Number(isIn(given, 'L/s')));
  const namesItsState = statement.names.some((id) => /_(?:std|stp|ref)\d*$/i.test(id));
  if (namesItsState || (isExplicit && staysStandard && !isMixed)) return [];
  const rows = withRows(subject, GAS_STATES);
  const [p0, T0, p, T] = rows.map(({ name }) => name);
  const edits = flows.map(({ node }): [Tree, string] => [node, ` (${p0}/${p}) (${T}/${T0})`]);
  if (wanted) edits.push([draft.right, ` (${p}/${p0}) (${T0}/${T})`]);
  const text = amended(subject, edits);
  const names = namesOf(flows);
  return [
    {
      key: keyOf('standard', ...names),
      code: 'unit-conversion',
      question: `${listOf(names) || 'The result'} ${names.length > 1 ? 'are standard flows' : 'is a standard flow'}. Is the formula for the gas at the meter’s standard conditions, or as it really is?`,
      readings: [
        { id: 'standard', label: 'The formula is for standard conditions', rewrite: () => draft },
        {
          id: 'actual',
          label: 'It is for the actual flow, so bring in the gas’s pressure and temperature',
          fix: { field: statement.field, text, also: rows.flatMap(({ also }) => also) },
        },
      ],
    },
  ];
};
