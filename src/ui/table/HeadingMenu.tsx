import { flushSync } from 'react-dom';
import { useShallow } from 'zustand/react/shallow';
import { withValueAt, type Worksheet } from '../../core/doors/worksheet.ts';
import { keysOffered } from '../../state/groups.ts';
import { takeMean } from '../../state/means.ts';
import { tell } from '../../state/notices.ts';
import { edit, setField, undo, useField, useSheet } from '../../state/sheet.ts';
import { withHeadingMovedLeft, withoutHeading, type Heading } from '../../state/table-headings.ts';
import { withoutLastTrial } from '../../state/trials.ts';
import { Icon } from '../controls/Icon.tsx';
import { Popover } from '../controls/Popover.tsx';
import { focusField } from '../fields/problems.ts';
import { unfoldColumn } from './ColumnDetails.tsx';
import { revealView } from './reveal-view.ts';

type Item = [label: string, isOffered: unknown, run: () => void];

export function HeadingMenu({ index, heading }: { index: number; heading: Heading }) {
  const { name, places, equation } = heading;
  const owner = `tables.${index}.columns.${places[0]}` as const;
  const labels = useField(`${owner}.labels`);
  const sources = useField(`${owner}.sources`) ?? [];
  const isShared = sources.every(({ shared }) => shared);
  const isTyped = places.length > 0;
  const each = useField(`equations.${equation!}.each`);
  const keys = useSheet(
    useShallow(({ worksheet }) =>
      isTyped ? [] : keysOffered(worksheet, index, worksheet.equations[equation!]?.part),
    ),
  );
  const isOfRuns = !useField(`tables.${index}.each`);
  const setEach = (key?: string) => setField(`equations.${equation!}.each`, key);

  /** For a change that takes this menu away, and the focus with it. */
  function change(how: (worksheet: Worksheet) => Worksheet, done?: string) {
    flushSync(() => edit(how));
    focusField(`tables.${index}.cells`);
    if (done) tell(done, { label: 'Undo', run: undo });
  }
  const items: Item[] = [
    ['Show its working', equation !== undefined && name, () => revealView({ result: name, view: 'working' })],
    ...keys.map((key): Item => [`Work it out for each ${key}`, key !== each, () => setEach(key)]),
    ['Work it out over all the rows', each && isOfRuns, () => setEach()],
    ['Take the mean of its rows', !labels && name, () => takeMean({ of: name, label: '', text: name })],
    [
      isShared ? 'Its ± differs from row to row' : 'Its ± is the same error in every row',
      !labels && sources.length,
      () =>
        setField(
          `${owner}.sources`,
          sources.map((source) => withValueAt(source, 'shared', !isShared || undefined)),
        ),
    ],
    ['Sources of error and description…', isTyped && !labels, () => unfoldColumn(index, places[0])],
    [
      labels ? 'It holds numbers' : 'It holds labels',
      places.length === 1,
      () => setField(`${owner}.labels`, !labels || undefined),
    ],
    [
      'Move left',
      places[0] > 0,
      () => change((worksheet) => withHeadingMovedLeft(worksheet, index, heading)),
    ],
    [
      'Move to the list of equations',
      !isTyped && equation !== undefined,
      () => {
        flushSync(() => setField(`equations.${equation!}.table`, undefined));
        focusField(`equations.${equation!}.text`);
      },
    ],
    [
      `Remove trial ${places.length}`,
      places.length > 1,
      () =>
        change(
          (worksheet) => withoutLastTrial(worksheet, index, { name, places, equation: equation! }),
          `Trial ${places.length} of ${name} was removed.`,
        ),
    ],
  ];
  return (
    <Popover
      trigger={<Icon name="more" />}
      label={`More about ${name || 'this column'}`}
      className="quiet square"
      isMenu
    >
      {items.map(
        ([label, isOffered, run], at) =>
          Boolean(isOffered) && (
            <button key={at} onClick={run}>
              {label}
            </button>
          ),
      )}
      <button
        className="danger"
        onClick={() =>
          change(
            (worksheet) => withoutHeading(worksheet, index, heading),
            `${name || 'The column'} was removed.`,
          )
        }
      >
        Remove this column
      </button>
    </Popover>
  );
}
