/** 356° and 2° are 6° apart on a circle's scale, but 354° apart as a total rotation. */
import { isStatistic } from '../../expression/columns.ts';
import { call, childrenOf, isCall, type Aggregate, type Tree } from '../../expression/tree.ts';
import { amountOf } from '../../expression/with-units.ts';
import { isAngleUnit, wrapOf } from '../../model/wrapping.ts';
import { quote } from '../../problems.ts';
import type { Kind, Subject } from '../doubt.ts';
import {
  callsTo,
  isWithin,
  known,
  nodesIn,
  rewritten,
  sizeOf,
  symbolsOf,
  typed,
  valuesOf,
} from '../trees.ts';

const ofColumn = (name: Aggregate['name'], arg: Tree): Tree => ({ kind: 'aggregate', name, args: [arg] });

const fullTurn = () => amountOf(360, known('°'));

/** An angle, moved by whole turns to lie within half a turn of another. */
function nearest(angle: Tree, to: Tree): Tree {
  const turns = ofColumn('round', call('divide', call('subtract', angle, to), fullTurn()));
  return call('subtract', angle, call('multiply', fullTurn(), turns));
}

interface Site {
  node: Tree;
  /** Whether the short way is the likelier. */
  isClear: boolean;
  change(inner: Tree): Tree;
}

function sitesIn(subject: Subject): Site[] {
  const isReading = (node: Tree) =>
    (node.kind === 'name' || node.kind === 'aggregate') &&
    isAngleUnit(symbolsOf(subject, [{ node, power: 1 }]));
  const down = (node: Tree, change: Site['change']): Site | [] => {
    const isRaw = isReading(node) && !(node.kind === 'aggregate' && node.name === 'unwrap');
    const wrap = isRaw && wrapOf(valuesOf(subject, node));
    return wrap ? { node, isClear: wrap === 'clear', change } : [];
  };
  const across = (angles: Tree[], isMean: boolean): Site[] => {
    const columns = angles.every(isReading) ? angles.map((angle) => valuesOf(subject, angle)) : [];
    const rows = Array.from({ length: Math.max(0, ...columns.map(({ length }) => length)) }, (_, row) =>
      columns.map((values) => values[row] ?? values[0]),
    );
    const row = rows.find((values) => wrapOf(values));
    if (!row) return [];
    const lowest = Math.min(...row.filter(Number.isFinite));
    const least = angles[row.indexOf(lowest)];
    const isClear = wrapOf(row) === 'clear' && (isMean || isWithin(least, callsTo(subject, 'angle')));
    const change = (inner: Tree) =>
      rows.length > 1 ? nearest(inner, least) : call('subtract', inner, fullTurn());
    const isFar = (node: Tree, at: number) => (rows.length > 1 ? node !== least : row[at] - lowest > Math.PI);
    return angles.filter(isFar).map((node) => ({ node, isClear, change }));
  };
  const unwrapped = (node: Tree) => down(node, (inner) => ofColumn('unwrap', inner));
  const inFit = subject.statement.kind === 'fit' ? [subject.draft.left] : [];
  const sites = nodesIn(subject).flatMap((node) => {
    const [first, second] = childrenOf(node);
    if (isCall(node, 'subtract')) return across(node.args, false);
    if (isCall(node, 'divide') && isCall(first, 'add') && sizeOf(second) === 2)
      return across(first.args, true);
    if (node.kind !== 'aggregate') return [];
    if (/^(?:diff|deriv|smooth)$/.test(node.name)) return unwrapped(first);
    if (!isStatistic(node.name) || /^(?:count|sum|min|max)$/.test(node.name)) return [];
    return second ? across(node.args, true) : down(first, (inner) => nearest(inner, ofColumn('min', inner)));
  });
  return [...inFit.flatMap(unwrapped), ...sites];
}

export const wrappedAngles: Kind = (subject) => {
  const sites = sitesIn(subject);
  if (sites.length === 0) return [];
  const [{ draft }, [{ node }]] = [subject, sites];
  const shortWay = () =>
    rewritten(
      draft,
      sites.map((site) => [site.node, site.change]),
    );
  return [
    {
      key: 'wrap',
      code: 'angle-conversion',
      question: `These angles are over half a turn apart. Was ${quote(typed(subject, node))} read across the zero of its scale?`,
      span: node.span,
      readings: [
        { id: 'long', label: 'The angles are as far apart as they are typed', rewrite: () => draft },
        { id: 'short', label: 'The angles go the short way round', rewrite: shortWay },
      ],
      orders: { short: sites.every(({ isClear }) => isClear) },
    },
  ];
};

/** atan(y/x) cannot tell (−x, y) from (x, −y), so a direction to the left comes out half a turn wrong. */
export const quadrants: Kind = (subject) => {
  const { draft } = subject;
  const sites = nodesIn(subject).filter((node) => {
    const ratio = isCall(node, 'atan') && node.args[0];
    return ratio && isCall(ratio, 'divide') && valuesOf(subject, ratio.args[1]).some((value) => value < 0);
  });
  if (sites.length === 0) return [];
  const directions = () =>
    rewritten(
      draft,
      sites.map((node) => [node, (inner) => call('atan2', ...childrenOf(childrenOf(inner)[0]))]),
    );
  return [
    {
      key: 'quadrant',
      code: 'angle-conversion',
      question: `${quote(typed(subject, sites[0]))} divides by a negative number. Which angle is meant?`,
      span: sites[0].span,
      readings: [
        { id: 'atan', label: 'The angle of a slope, from −90° to 90°', rewrite: () => draft },
        {
          id: 'atan2',
          label: 'The direction from the positive x axis, as atan2 gives it',
          rewrite: directions,
        },
      ],
    },
  ];
};
