/** Where each uncertainty comes from, wherever it is not simply what was typed. */
import { meansBehind } from '../model/means.ts';
import { withUnit } from '../notation/format.ts';
import type { Id, Named } from '../notation/ids.ts';
import { listOf } from '../problems.ts';
import { seenAs, type ErrorSource, type Input } from '../program/quantities.ts';
import type { Budget, Entry } from '../propagation/budget.ts';
import type { Sum } from '../propagation/combiner.ts';
import type { MeanReport } from '../report/repeats.ts';
import { fromSi } from '../units/unit.ts';
import { Accounts, type Account } from './account.ts';
import type { Context, Leaf } from './context.ts';
import { statedByDeviation } from './deviation.ts';
import { effectOf } from './effects.ts';
import { statedByFit } from './fitted.ts';
import { chain, combine, combined, MOST_TERMS } from './printer.ts';
import { addDeviation, addMean, halfRangeOf, type Repeats } from './repeats.ts';
import { weighted } from './sources.ts';
import { statedBy, type Stated } from './stated.ts';
import { agree } from './units.ts';

const SOURCE_NAMES: Record<ErrorSource['kind'], string> = {
  interval: 'the stated ±',
  resolution: 'half the scale step',
  meter: 'the data sheet’s limits',
  readings: 'the scatter',
  summary: 'the scatter',
  count: 'the root of the count',
  fit: 'the scatter about the fit',
};

/** An effect that changes a total by less than this does not show in its digits. */
const UNSEEN = 2e-4;

export class Origins extends Accounts {
  private readonly means: MeanReport[];
  private readonly deviations = new Set<Id>();

  /** It begins with every `mean(…)` behind the result. */
  constructor(private readonly context: Context) {
    super();
    const { model, result, row } = context;
    // The result may be a copy of its sample row, which no mean knows of.
    const { slot } = model.quantities.get(result.id) ?? result.quantity;
    this.means = meansBehind(model, slot, row).slice(0, MOST_TERMS);
    for (const mean of this.means) this.addMeanOf(mean);
  }

  /** Repeats and fits each get a step. The plain sources share one. */
  private accountFor({ id, name }: Named, input?: Input): Account {
    const { context } = this;
    const quantity = context.known({ id })?.quantity;
    if (this.gives({ id }) || input?.role === 'deviation' || input?.sources.some(({ readings }) => readings))
      return this.titled(
        `Find ${name} and its uncertainty from the repeats${quantity?.slot.rows ? ` in row ${context.row + 1}` : ''}`,
      );
    if (quantity?.definition && quantity.definition.tree.kind !== 'aggregate')
      return this.titled('Bring forward the uncertainty of each earlier result');
    const isFitted = input?.role === 'fitted' || context.model.bindings.names.get(id)?.kind === 'parameter';
    return isFitted
      ? Object.assign(this.titled('Find the uncertainty from the fit'), { isOfFit: true as const })
      : this.titled('Find each measurement’s uncertainty from its sources');
  }

  private addMeanOf(mean: MeanReport): void {
    const { context } = this;
    const { unit, scatterInterval, statedInterval } = mean;
    const account = this.accountFor(mean);
    const leaf = context.known(mean);
    const value =
      leaf?.unit.text === unit
        ? context.value(leaf)
        : context.print.value(mean.mean, scatterInterval || statedInterval);
    addMean(context.print, { ...mean, tex: context.texOf(mean) }, value, account);
    const spread = mean.spread === 'half-range' ? 'Half the range' : 'The scatter';
    const scatter = withUnit(context.print.text(scatterInterval), unit);
    if (mean.differ)
      account.notes.add('The values are taken to really differ, so their scatter does not count.');
    else if (mean.counts === 'stated' && mean.n > 1)
      account.notes.add(`${spread} gives only ± ${scatter}, so the values’ own ± count instead.`);
    else if (statedInterval)
      account.notes.add(`${spread} gives more than the values’ own ± would, and already holds them.`);
  }

  /** Whether a leaf's value is among the lines. */
  gives({ id }: Pick<Leaf, 'id'>): boolean {
    return this.deviations.has(id) || this.means.some((mean) => mean.id === id);
  }

  /** The values of calculated leaves, but for the means, which have been given. */
  valuesOf(leaves: Leaf[]): string[] {
    return leaves
      .filter((leaf) => !this.gives(leaf))
      .map((leaf) => chain(leaf.tex, this.context.amount(leaf)));
  }

  /** A variable's readings, once their mean has been given if it is the value. */
  private readingsOf(input: Input, { readings }: ErrorSource, account: Account): Repeats | undefined {
    const { context } = this;
    const [{ unit, slot }, seen] = [input, seenAs(context.model, input)];
    const tex = context.texOf(seen);
    if (!readings) {
      const mean = this.means.find((each) => each.id === seen.id);
      return mean && { ...mean, tex };
    }
    const values = readings.values.filter(
      (value, at): value is number => value !== null && !readings.excluded.includes(at),
    );
    const [low, high] = [Math.min, Math.max].map((pick) => values.reduce((a, b) => pick(a, b)));
    const repeats = { ...readings, tex, unit: unit.text, values, low, high };
    const leaf = context.known(seen);
    if (leaf && agree(readings.mean, fromSi(slot.value[0], unit), 1e-12))
      addMean(context.print, repeats, context.value(leaf), account);
    return repeats;
  }

  private statedFor(input: Input, source: ErrorSource, sum: Sum, account: Account): Stated | undefined {
    const { context } = this;
    const { print } = context;
    const [{ unit, slot, role }, seen] = [input, seenAs(context.model, input)];
    const { id, name } = seen;
    if (role === 'fitted') return statedByFit(context, input, sum.linear === true, account);
    if (role === 'deviation') {
      this.deviations.add(id);
      return statedByDeviation(context, input, source, account);
    }
    const repeats = source.kind === 'readings' && this.readingsOf(input, source, account);
    if (repeats && source.halfRange) return halfRangeOf(print, repeats);
    if (repeats) addDeviation(print, repeats, account);
    const typed = role === 'mean' ? undefined : context.typedSources(input)[source.index];
    if (typed?.column) account.notes.add(`The ± of ${name} is this row’s ${typed.column}.`);
    if (source.kind === 'fit')
      account.notes.add(`${name} is read off a fit, so it is given the scatter s of the fit’s points.`);
    const leaf = context.known(seen);
    const value = fromSi(slot.value[0], unit);
    const valueTex = leaf ? context.value(leaf) : print.value(value, 0, true);
    return statedBy(print, source, typed, source.standard / unit.factor, { value, valueTex, unit });
  }

  /** A name's own uncertainty from its sources, headed by `symbol`. */
  addEntry({ combiner }: Budget, { id, name, input, positions }: Entry, sum: Sum, symbol: string): void {
    const { context } = this;
    const isLinear = sum.linear === true;
    const account = this.accountFor({ id, name }, input);
    // A shared error enters the sum by an input of its own, but its size in this row is with the cell's.
    const active = positions
      .filter((at) => sum.weights[at])
      .map((at) => {
        const { source, input: owner } = combiner.terms[at];
        const inRow =
          owner === input
            ? source
            : input.shared?.find(({ index, label }) => index === source.index && label === source.label);
        return { source: inRow ?? source, weight: sum.weights[at] };
      })
      .filter(({ source }) => source.standard);
    // Readings whose scatter has given way to something larger still give the value.
    for (const source of input.sources) if (source.readings) this.readingsOf(input, source, account);
    if (active.length === 0) return;
    const size = combine(
      active.map(({ source, weight }) => (source.standard * weight) / input.unit.factor),
      isLinear,
    );
    const total = context.print.amount(size, input.unit);
    if (input.citation) {
      account.notes.add(
        input.unit.text
          ? `${name} and its ± are from ${input.citation}.`
          : `${name} is a factor of 1 that carries the accuracy of ${input.citation}.`,
      );
      account.lines.add(chain(symbol, total));
      return;
    }
    const terms = active.map(({ source, weight }) =>
      weighted(context, input, source, this.statedFor(input, source, sum, account), weight, account),
    );
    const labels = active.map(
      ({ source }) => (source.kind !== 'fit' && source.label) || SOURCE_NAMES[source.kind],
    );
    const [first, another] = terms;
    const isFromColumn = context.typedSources(input).some(({ column }) => column);
    if (another) account.notes.add(`The terms for ${name} are ${listOf(labels, MOST_TERMS)}.`);
    if (another || first.isWorked || isFromColumn || first.symbols)
      account.lines.add(
        chain(
          symbol,
          !another && first.symbols,
          combined(
            terms.map(({ tex }) => tex),
            isLinear,
          ),
          total,
        ),
      );
  }

  /** The whole uncertainty of a leaf: its own, and the effect on it of anything else. False if it is only quoted. */
  addLeaf(leaf: Leaf): boolean {
    const { context } = this;
    const { print } = context;
    const budget = context.budgetOf(leaf);
    const [sum] = budget.combiner.sums(context.model.settings.method);
    const isLinear = sum.linear === true;
    const symbol = print.carried(leaf.tex);
    const total = context.amountOf(leaf) / leaf.unit.factor;
    const all = budget.entries
      .map((entry) => ({ entry, ...effectOf(context, budget, entry, sum, leaf.unit) }))
      .filter(({ size }) => size > 0);
    const own = all.find(({ entry }) => entry.id === leaf.id && entry.sensitivity !== undefined);
    const effects = all.filter(
      (each) => each === own || combine([total, each.size], isLinear) > total * (1 + UNSEEN),
    );
    const account = this.accountFor(leaf, own?.entry.input);
    if (own && effects.length === 1) this.addEntry(budget, own.entry, sum, symbol);
    const unseen = all.filter((each) => !effects.includes(each)).map(({ entry }) => entry.name);
    if (unseen.length)
      account.notes.add(`The effect of ${listOf(unseen)} on ${leaf.name} is too small to show.`);
    if (own && effects.length === 1) return true;

    const { definition, isLookedUp } = leaf.quantity;
    const isSummed = agree(
      combine(
        all.map(({ size }) => size),
        isLinear,
      ),
      total,
    );
    if (!isSummed || (definition && definition.tree.kind !== 'aggregate')) {
      const from = isLookedUp
        ? `the reference data (${listOf([...new Set(all.flatMap(({ entry }) => entry.input.citation ?? []))])})`
        : definition
          ? 'the measurements in its equation, in the same way'
          : 'all the data behind it';
      account.notes.add(`The ± of ${leaf.name} is from ${from}.`);
      account.lines.add(chain(symbol, print.amount(total, leaf.unit)));
      return false;
    }
    const ownName = own?.entry.input.role === 'fitted' ? 'fit' : 'scatter';
    const parts = effects.filter((each) => each.entry.sensitivity !== undefined);
    for (const { entry } of parts)
      this.addEntry(
        budget,
        entry,
        sum,
        print.carried(entry === own?.entry ? `\\text{${ownName}}` : context.texOf(entry)),
      );
    const names = effects.map(({ entry }) => (entry === own?.entry ? `the ${ownName}` : entry.name));
    // The sum follows its parts, so it cannot join a step that was begun before theirs.
    const isLast = parts.every(({ entry }) => !this.isAfter(this.accountFor(entry, entry.input), account));
    const last = isLast ? account : this.titled(`Combine these into the uncertainty of ${leaf.name}`);
    last.notes.add(
      `The ± of ${leaf.name} is from ${listOf(names, MOST_TERMS)}. Each product is how far ${leaf.name} moves with a measurement, times that measurement’s ±.`,
    );
    const terms = effects.map(({ entry, tex, size }) => (entry === own?.entry ? print.number(size) : tex));
    last.lines.add(chain(symbol, combined(terms, isLinear), print.amount(total, leaf.unit)));
    return true;
  }
}
