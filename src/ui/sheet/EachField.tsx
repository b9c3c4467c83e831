import { keysOffered } from '../../state/groups.ts';
import { useUnhurried } from '../controls/calm.ts';
import { Choice, Labelled } from '../fields/Field.tsx';

/** Works an equation out for each group of the rows that it uses, where there is a column to group them by. */
export function EachField({ index }: { index: number }) {
  const { worksheet, report } = useUnhurried();
  const { each, part } = worksheet.equations[index] ?? {};
  const needs = report?.equations[index]?.needs ?? [];
  const tables = new Set(report?.columns.flatMap(({ id, table }) => (needs.includes(id) ? table : [])));
  const keys = new Set([
    ...[...tables].flatMap((table) => keysOffered(worksheet, table, part)),
    ...(each ? [each] : []),
  ]);
  return (
    keys.size > 0 && (
      <Labelled label="Work it out">
        <Choice
          path={`equations.${index}.each`}
          options={[['', 'Over all the rows'], ...[...keys].map((key) => [key, `For each ${key}`] as const)]}
        />
      </Labelled>
    )
  );
}
