/** The names on the right of a fit's model, and what each stands for. */
import { withSpansReplaced } from '../expression/sides.ts';
import { namesIn } from '../expression/tree.ts';
import { partOf, withoutPart, writtenIn, type Id } from '../notation/ids.ts';
import { freeName } from '../notation/names.ts';
import { warning, type Problem, type Span } from '../problems.ts';
import type { Worksheet } from '../worksheet/types.ts';
import { bind } from './bind.ts';
import { isEuler, type Binding, type Bindings } from './declarations.ts';

export interface ModelName {
  id: Id;
  /** As the fit's own part writes it. */
  name: string;
  spans: Span[];
  /** Undefined while it has no value. */
  kind?: Binding['kind'];
  /** For a parameter: the position of the fit that gives it. */
  fit?: number;
  /** Whether an equation, a cell or another fit mentions it too. */
  isUsedElsewhere: boolean;
}

/** None while the model cannot be read. */
export function modelNames(worksheet: Worksheet, index: number, bindings = bind(worksheet)): ModelName[] {
  const { statements, cells, names } = bindings;
  const own = statements.find((each) => each.kind === 'fit' && each.index === index);
  const mentions = own?.parsed ? namesIn(own.parsed.right) : [];
  const others = [...statements, ...[...cells.values()].flat()].filter((each) => each !== own);
  return [...new Set(mentions.map(({ name }) => name))]
    .filter((id) => !isEuler(bindings, id))
    .map((id) => {
      const binding = names.get(id);
      return {
        id,
        name: writtenIn(own!.part, id),
        spans: mentions.flatMap(({ name, span }) => (name === id && span ? [span] : [])),
        kind: binding?.kind,
        ...(binding?.kind === 'parameter' && { fit: binding.statement.index }),
        isUsedElsewhere: others.some((each) => each.names.includes(id)),
      };
    });
}

/** The key of the reply which says that a model means another fit's parameter. */
export const heldKey = (name: string): string => `held:${name}`;

/**
 * Two fits are often given the same letters, and then the second holds at the first one's value what it was meant to
 * find. `isColumn` spares the name that the fit is made against. One such as `A.k` says outright whose it is.
 */
export function askAboutHeld(
  worksheet: Worksheet,
  index: number,
  bindings: Bindings,
  isColumn: (id: Id) => boolean,
): Problem[] {
  const { model, parameters, replies } = worksheet.fits![index];
  const at = `fits.${index}` as const;
  const all = modelNames(worksheet, index, bindings);
  const columns = all.filter(({ id, fit }) => fit !== index && isColumn(id));
  return all.flatMap((each) => {
    const { name, fit, spans } = each;
    const isAxis = columns.length === 1 && columns[0] === each;
    if (fit === undefined || fit === index || isAxis || replies?.[heldKey(name)]) return [];
    if (partOf(model.slice(...spans[0]))) return [];
    const mentioned = bindings.statements.flatMap(({ names }) => names);
    const own = freeName(name, new Set([...bindings.names.keys(), ...mentioned].map(withoutPart)));
    const fixes = [
      {
        label: `Hold it at the value from fit ${fit + 1}`,
        field: `${at}.replies.${heldKey(name)}` as const,
        text: 'held',
      },
      {
        label: `Fit it afresh, as ${own}`,
        text: withSpansReplaced(model, spans, own),
        also: [{ field: `${at}.parameters.${parameters.length}` as const, value: { name: own } }],
      },
    ];
    const message = `${name} is a parameter of fit ${fit + 1}. Is fit ${index + 1} to use that value, or to find its own?`;
    return {
      ...warning('read-as', message, { field: `${at}.model`, span: spans[0], fixes }),
      question: true,
    };
  });
}
