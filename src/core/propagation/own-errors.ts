/**
 * Own and shared errors. An error that reaches only one of some rows is that row's own, and one that reaches several
 * is shared, wherever the rows came from: typed cells, cells that hold results, or groups.
 */
import { dependencies, rowArgs, rowsWhere, type Slot } from '../program/program.ts';
import type { ErrorSource, Input, Model } from '../program/quantities.ts';
import { walkOf } from '../program/walk.ts';
import { gradientOf, type Term } from './terms.ts';

const SEVERAL = -1;

/** One error in each row, which no other row has. Those of one kind in different rows are held together. */
export interface OwnError {
  input: Input;
  source: ErrorSource;
  /** Its standard uncertainty in each row. */
  sizes: Float64Array;
  /** How far that moves each row of each column that it reaches. */
  moves: (Float64Array | undefined)[];
}

/** The errors behind some columns of one table, in the rows that are used. */
export class RowErrors {
  /** What several rows depend on, with the elements that they do: all of a single number or a look-up table. */
  readonly shared = new Map<Slot, number[] | undefined>();
  /** The inputs that have own errors. */
  readonly inputs = new Set<Input>();
  /** Whether some rows share readings with their neighbours. Those errors count as each row's own. */
  hasNeighbours = false;
  /** For the slots whose reach had to be counted: the one row that each element reaches. */
  private readonly reached = new Map<Slot, Map<number, number>>();
  private readonly gradients = new Map<Slot, [Input, element: number, slope: number][]>();

  constructor(
    private readonly model: Model,
    private readonly columns: Slot[],
    rows: Int32Array,
  ) {
    const slots = dependencies(columns, undefined, rowArgs);
    const isAssembled = slots.some(({ step }) => step?.kind === 'assemble');
    this.hasNeighbours = slots.some(({ step }) => step?.kind === 'neighbours' || step?.kind === 'running');
    const isPlain = !isAssembled && !this.hasNeighbours && slots.every(({ step }) => step?.kind !== 'lookup');
    const everywhere = new Set<Slot>();
    let row = 0;
    const walks = columns.map((column) =>
      walkOf(column, (slot, route) => {
        if (route === 'spread' || route === 'table') return everywhere.add(slot) && (() => {});
        if (slot.rows && slot.step) return undefined;
        if (slot.rows) this.inputs.add(model.inputs.get(slot)!);
        if (slot.rows && (route === 'neighbours' || !isAssembled)) return () => {};
        return (element) => this.reach(slot, element, row);
      }),
    );
    if (!isPlain) for (row of rows) for (const walk of walks) walk(row, 1);

    for (const [slot, reach] of this.reached)
      if (!slot.rows && reach.get(0) === SEVERAL) everywhere.add(slot);
    const singles = [...this.reached].filter(([slot]) => !slot.rows && !everywhere.has(slot));
    for (const [single, reach] of singles)
      for (const [input, element] of this.slopesOf(single)) {
        this.inputs.add(input);
        this.reach(input.slot, element, reach.get(0)!);
      }
    // What one row has by a route of its own is still shared if every row has it by another.
    const isBehind = new Set(singles.flatMap(([single]) => this.slopesOf(single).map(([{ slot }]) => slot)));
    for (const slot of singles.length ? everywhere : [])
      for (const [input, element] of slot.rows ? [] : this.slopesOf(slot))
        if (isBehind.has(input.slot) && this.reached.get(input.slot)!.has(element))
          this.reach(input.slot, element, SEVERAL);

    const several = [...this.reached].flatMap(([slot, reach]) => {
      const elements = [...reach.keys()].filter((element) => reach.get(element) === SEVERAL);
      return elements.length && !everywhere.has(slot) ? [[slot, elements] as const] : [];
    });
    const all = [...several, ...[...everywhere].map((slot) => [slot, undefined] as const)];
    for (const [slot, elements] of all.toSorted(([a], [b]) => a.id - b.id)) this.shared.set(slot, elements);
  }

  private reach(slot: Slot, element: number, row: number): void {
    const reach = this.reached.get(slot) ?? this.reached.set(slot, new Map()).get(slot)!;
    reach.set(element, (reach.get(element) ?? row) === row ? row : SEVERAL);
  }

  private slopesOf(single: Slot) {
    if (!this.gradients.has(single)) {
      const found = [...gradientOf(this.model, single)].flatMap(([input, slopes]) =>
        rowsWhere(slopes.length, (at) => slopes[at] !== 0).map((at): [Input, number, number] => [
          input,
          at,
          slopes[at],
        ]),
      );
      this.gradients.set(single, found);
    }
    return this.gradients.get(single)!;
  }

  /** Whether every row has the whole of a slot in common. */
  readonly isShared = (slot: Slot): boolean => this.shared.has(slot) && !this.shared.get(slot);

  isOwn({ slot }: Input, element: number): boolean {
    const row = this.reached.get(slot)?.get(element);
    return row !== SEVERAL && (slot.rows > 0 || (row !== undefined && !this.isShared(slot)));
  }

  /** The greatest correlation between the own errors of two rows, which a fit takes for none. */
  get correlation(): number {
    const rowOf = ({ slot }: Input) => this.reached.get(slot)?.get(0) ?? SEVERAL;
    let most = 0;
    for (const { members, factor } of this.reached.size ? this.model.groups : [])
      members.forEach((a, i) =>
        members.forEach((b, k) => {
          const [first, second] = [rowOf(a.input), rowOf(b.input)];
          if (first === SEVERAL || second === SEVERAL || first === second) return;
          most = Math.max(
            most,
            Math.abs(factor[i].reduce((dot, entry, at) => dot + entry * factor[k][at], 0)),
          );
        }),
      );
    return most;
  }

  /** The own errors of every row that has values, used or not. */
  own(): OwnError[] {
    const { model, columns } = this;
    const count = columns[0].rows;
    const layers = new Map<unknown, OwnError[]>();
    const axes = new Map(
      (this.gradients.size ? model.groups : []).flatMap((group) =>
        group.members.flatMap(({ sources }, member) =>
          sources.map((source) => [source, { group, member }] as const),
        ),
      ),
    );
    /** In the present row: which layer each error has been put in, and how many of each kind are in use. */
    const [places, used] = [new Map<unknown, Map<number, OwnError>>(), new Map<unknown, number>()];
    let row = 0;

    function move(
      kind: unknown,
      owner: unknown,
      element: number,
      term: Term,
      size: number,
      place: number,
      slope: number,
    ) {
      if (!size) return;
      const own = places.get(owner) ?? places.set(owner, new Map()).get(owner)!;
      if (!own.has(element)) {
        const list = layers.get(kind) ?? layers.set(kind, []).get(kind)!;
        const at = used.get(kind) ?? 0;
        used.set(kind, at + 1);
        own.set(
          element,
          (list[at] ??= { ...term, sizes: new Float64Array(count), moves: columns.map(() => undefined) }),
        );
      }
      const { sizes, moves } = own.get(element)!;
      sizes[row] = size;
      (moves[place] ??= new Float64Array(count))[row] += size * slope;
    }

    const add = (input: Input, element: number, place: number, slope: number) => {
      if (
        !this.isOwn(input, element) &&
        (this.isShared(input.slot) || this.reached.get(input.slot)?.has(element))
      )
        return;
      for (const source of input.sources) {
        if (source.superseded) continue;
        const term = { input, source };
        if (source.perRow) {
          move(source, source, element, term, source.perRow[element], place, slope);
          continue;
        }
        const kind = [
          source.kind,
          source.shape,
          source.dof,
          source.isLimit,
          source.isUnexpanded,
          source.worstCase,
        ].join();
        const { group, member = 0 } = axes.get(source) ?? {};
        // Correlated errors, such as a group's parameters, are taken along axes on which they are not.
        const isAlone = !group || group.members.filter((each) => this.inputs.has(each.input)).length < 2;
        if (isAlone) move(kind, source, 0, term, source.standard, place, slope);
        else
          group.factor[member].forEach((entry, axis) =>
            move(kind, group, axis, term, source.standard, place, slope * entry),
          );
      }
    };

    const walks = columns.map((column, place) =>
      walkOf(column, (slot, route) => {
        if (route === 'spread' || route === 'table' || (!slot.rows && this.isShared(slot))) return () => {};
        if (slot.rows && slot.step) return undefined;
        const input = model.inputs.get(slot)!;
        if (slot.rows) return (element, slope) => add(input, element, place, slope);
        return (_, slope) => {
          for (const [each, element, inner] of this.slopesOf(slot)) add(each, element, place, slope * inner);
        };
      }),
    );
    for (; row < count; row++) {
      places.clear();
      used.clear();
      columns.forEach(({ value }, place) => Number.isNaN(value[row]) || walks[place](row, 1));
    }
    return [...layers.values()].flat();
  }
}
