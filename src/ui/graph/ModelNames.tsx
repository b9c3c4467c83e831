import { useMemo, useState } from 'react';
import { modelNames, type ModelName } from '../../core/doors/worksheet.ts';
import {
  awaitedNames,
  holderOf,
  roleOf,
  withAwaitedName,
  withRole,
  type Role,
} from '../../state/parameters.ts';
import { edit } from '../../state/sheet.ts';
import { show } from '../../state/view.ts';
import { Name } from '../controls/Name.tsx';
import { useUnhurried } from '../controls/calm.ts';
import type { Shown } from './controls.tsx';

function NameChoice({ index, named, holder }: { index: number; named: ModelName; holder?: number }) {
  const { id, name, kind } = named;
  const role = roleOf(named, index);
  const roles: [Role, string, string][] = [
    ['fitted', 'fitted', 'The fit finds it'],
    ['known', 'known', 'You give it its value'],
  ];
  if (holder !== undefined)
    roles.push([
      'held',
      role === 'held' ? `held from fit ${holder + 1}` : 'held',
      `It keeps the value that fit ${holder + 1} found`,
    ]);
  return (
    <span className="model-name" role="group" aria-label={`${name} in fit ${index + 1}`}>
      <Name name={name} />
      <span className="roles">
        {roles.map(([each, label, title]) => (
          <button
            key={each}
            aria-pressed={each === role}
            title={title}
            onClick={() => edit((worksheet) => withRole(worksheet, index, id, each))}
          >
            {label}
          </button>
        ))}
      </span>
      {!kind && (
        <button className="link" onClick={() => show({ dialog: 'lookUp', lookingUp: name })}>
          Look up
        </button>
      )}
    </span>
  );
}

/** Says of each name in a model whether it is fitted, known or held from another fit, and changes that. */
export function ModelNames({ index, shown: { report } }: { index: number; shown: Shown }) {
  const { worksheet } = useUnhurried();
  const all = useMemo(() => modelNames(worksheet, index), [worksheet, index]);
  const isColumn = ({ id, kind }: ModelName) =>
    kind === 'column' || (kind === 'result' && report?.columns.some((column) => column.id === id));
  // While the model cannot be read, the last names keep their room.
  const [last, setLast] = useState(all);
  if (all.length && all !== last) setLast(all);
  if (!worksheet.fits?.[index]) return null;
  return (
    <>
      <div className={all.length ? 'model-names' : 'model-names stale'} inert={!all.length}>
        {last
          .filter((named) => !isColumn(named))
          .map((named) => (
            <NameChoice
              key={named.id}
              index={index}
              named={named}
              holder={holderOf(worksheet, index, named)}
            />
          ))}
      </div>
      {awaitedNames(worksheet, index).map(({ own, awaited }) => (
        <p key={own} className="problem right">
          An equation is waiting for <Name name={awaited} />.
          <button className="fix" onClick={() => edit((current) => withAwaitedName(current, index, own))}>
            It is this fit’s <Name name={own} />
          </button>
        </p>
      ))}
    </>
  );
}
