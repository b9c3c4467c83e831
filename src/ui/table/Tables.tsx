import { useEffect } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { runsTable } from '../../describe/tables/measurements.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { graphForGroups } from '../../state/graphs.ts';
import { withGroupsUnderData } from '../../state/groups.ts';
import { tell } from '../../state/notices.ts';
import { edit, undo, usePart, useSheet } from '../../state/sheet.ts';
import { placesIn } from '../../state/shown-part.ts';
import { homeOf } from '../../state/table-formulas.ts';
import { withoutTable } from '../../state/table-headings.ts';
import { show, useView } from '../../state/view.ts';
import { TableMenu } from '../controls/DataTable.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Popover } from '../controls/Popover.tsx';
import { useUnhurried } from '../controls/calm.ts';
import { Field } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { focusField } from '../fields/problems.ts';
import { ColumnDetails, unfoldColumn, useUnfolded } from './ColumnDetails.tsx';
import { Grid } from './Grid.tsx';
import { classes } from './GridRow.tsx';
import { GroupSummary } from './GroupSummary.tsx';
import { GroupsOffer } from './GroupsOffer.tsx';
import { ColumnsOffer, HeadingProblems, SharedErrors, TrialsOffer } from './TableNotes.tsx';
import { gridTable } from './grid-columns.ts';
import { takeData } from './importing.ts';
import { revealView } from './reveal-view.ts';

/** Unlike the rest of its card, the grid follows every report, so that calculated cells keep up with the typing. */
function LiveGrid({ index }: { index: number }) {
  const { worksheet } = useUnhurried();
  const report = useAnalysis((state) => state.report);
  const answers = useAnalysis((state) => state.answers);
  const table = gridTable(worksheet, index, report, answers);
  return table.headings.length > 0 && <Grid {...table} />;
}

function TableCard({ index }: { index: number }) {
  const { worksheet, report, answers } = useUnhurried();
  const path = `tables.${index}` as const;
  const table = worksheet.tables![index];
  const { headings, columns, rows } = gridTable(worksheet, index, report, answers);
  const unfoldedAt = useUnfolded((state) => (state.table === index ? state.place : undefined));
  const unfolded = headings.find(({ places }) => places.includes(unfoldedAt!));
  const results = columns.filter(({ place }) => place === undefined);
  const flagged = new Set(results.flatMap((column) => [...column.flagged])).size;
  const untitled = table.each ? `For each ${table.each}` : index ? `Table ${index + 1}` : 'Table of runs';
  const title = table.name || untitled;
  useEffect(() => {
    if (useView.getState().addedTable !== index) return;
    show({ addedTable: undefined });
    focusField(`tables.${index}.columns.0.name`);
    (document.activeElement as HTMLInputElement).select?.();
  }, [index]);
  function showGraph() {
    const wantedGraph = graphForGroups(index);
    if (wantedGraph === undefined) tell('Add a column first. There is nothing to draw yet.');
    else revealView({ view: 'graph', wantedGraph });
  }
  function remove() {
    edit((current) => withoutTable(current, index));
    unfoldColumn();
    tell(`${title} was removed.`, { label: 'Undo', run: undo });
  }
  return (
    <section
      className={classes('card stack tight table-card', table.each && 'of-groups')}
      aria-label={`${title} (table ${index + 1})`}
    >
      <div className="heading-row">
        <h2>
          <span className="unseen">{title}</span>
          <Field path={`${path}.name`} label={`Name of table ${index + 1}`} placeholder={untitled} />
        </h2>
        <div className="actions">
          {table.each ? (
            <button
              className="quiet small"
              aria-label={`Graph of ${title}`}
              disabled={!report}
              onClick={showGraph}
            >
              Graph
            </button>
          ) : (
            <FileButton className="quiet small" multiple onFile={(_, files) => takeData(files, index)}>
              Import<span className="roomy"> a file</span>
            </FileButton>
          )}
          {report && rows > 0 && (
            <TableMenu
              name={title}
              shown={() => runsTable(report, index, 'rounded')}
              full={() => runsTable(report, index, 'full')}
              decimal={report.decimal}
            />
          )}
          {results.length > 0 && (
            <Popover
              trigger={flagged ? `⚑ ${flagged}` : '⚑'}
              label="Flag uncertain rows"
              className="quiet small"
            >
              <label className="actions">
                Flag rows above <Field path={`${path}.flagAbove`} className="short" placeholder="none" /> %
              </label>
              <span className="muted">
                A flag marks each calculated value whose ± is more than this part of it.
              </span>
            </Popover>
          )}
          <IconButton icon="close" label="Remove this table" onClick={remove} />
        </div>
      </div>
      <LiveGrid index={index} />
      {rows === 0 && !table.each && (
        <p className="muted table-remark">
          Name the columns and type in the cells, paste from a spreadsheet, or drop a file here.
        </p>
      )}
      <ColumnsOffer index={index} />
      <TrialsOffer index={index} />
      <GroupsOffer index={index} />
      {headings.map((heading) => (
        <HeadingProblems
          key={heading.places[0] ?? `=${heading.equation ?? heading.name}`}
          index={index}
          name={heading.name}
          place={heading.places[0]}
          count={heading.places.length}
          equation={
            heading.equation !== undefined &&
            homeOf(worksheet, worksheet.equations[heading.equation]) === index
              ? heading.equation
              : undefined
          }
          isUnfolded={heading === unfolded}
        />
      ))}
      <Problems within={path} except={({ field }) => /\.columns\.\d/.test(field!)} />

      <SharedErrors table={table} headings={headings} />
      {unfolded && <ColumnDetails key={unfoldedAt} index={index} heading={unfolded} />}
      <GroupSummary index={index} />
    </section>
  );
}

export default function Tables() {
  const part = usePart();
  const places = useSheet(
    useShallow(({ worksheet }) => withGroupsUnderData(worksheet, placesIn(worksheet.tables, part))),
  );
  // The details of a column do not carry over to another worksheet.
  useEffect(() => unfoldColumn, []);
  return places.map((index) => <TableCard key={index} index={index} />);
}
