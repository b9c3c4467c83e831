import { useMemo } from 'react';
import { freeName } from '../../core/notation/names.ts';
import type { Table } from '../../core/worksheet/types.ts';
import { runsTable } from '../../describe/tables/measurements.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { definedNames } from '../../state/rows.ts';
import { append, currentWorksheet, edit, useSheet } from '../../state/sheet.ts';
import { withTable } from '../../state/tables.ts';
import { show } from '../../state/view.ts';
import { TableMenu } from '../controls/DataTable.tsx';
import { FileButton } from '../controls/FileButton.tsx';
import { IconButton } from '../controls/Icon.tsx';
import { Term } from '../controls/Popover.tsx';
import { Field } from '../fields/Field.tsx';
import { Problems } from '../fields/Problems.tsx';
import { ColumnRow } from './ColumnRow.tsx';
import { FitRow } from './Fits.tsx';
import { gridColumns } from './grid-columns.ts';
import { Grid } from './Grid.tsx';
import { takeFile } from './importing.ts';

function showGraph(): void {
  show({ view: 'graph' });
  document.querySelector('.views')?.scrollIntoView({ behavior: 'smooth' });
}

function TableCard({ table, index }: { table: Table; index: number }) {
  const path = `tables.${index}`;
  const report = useAnalysis((state) => state.report);
  const columns = useMemo(() => gridColumns(table, index, report), [table, index, report]);
  const rows = Math.max(0, ...table.columns.map(({ values }) => values.length));
  const flagged = new Set(columns.filter(({ isResult }) => isResult).flatMap((column) => [...column.flagged]))
    .size;
  const title = table.name || (index ? `Table ${index + 1}` : 'Table of runs');
  const addColumn = () =>
    append(`${path}.columns`, { name: freeName('x', definedNames(currentWorksheet(), report)), values: [] });
  return (
    <section className="card stack tight" aria-label={`${title} (table ${index + 1})`}>
      <div className="heading-row">
        <h2>{title}</h2>
        <div className="actions">
          <FileButton
            className="quiet small"
            accept=".csv,.tsv,.txt,.dat,.lvm,.xlsx,text/*"
            onFile={(file) => takeFile(file, index)}
          >
            Import a file
          </FileButton>
          {report && rows > 0 && (
            <>
              <button className="quiet small" onClick={showGraph}>
                Graph and fit
              </button>
              <TableMenu
                name={title}
                shown={() => runsTable(report, index, 'rounded')}
                full={() => runsTable(report, index, 'full')}
                decimal={report.decimal}
              />
            </>
          )}
          <IconButton
            icon="close"
            label="Remove this table"
            onClick={() => edit((worksheet) => withTable(worksheet, index, undefined))}
          />
        </div>
      </div>
      {rows === 0 && (
        <p className="muted">
          Type in the cells, paste from a spreadsheet, or drop a file here. Then use the columns’ names in an
          equation.
        </p>
      )}
      {columns.length > 0 && (
        <Grid index={index} columns={columns} rows={rows}>
          <button className="quiet small" onClick={addColumn}>
            + Column
          </button>
        </Grid>
      )}
      <div>
        {table.columns.map((_, place) => (
          <ColumnRow key={place} table={index} index={place} />
        ))}
      </div>
      <div className="actions spread">
        <Term of="same in every row">Same in every row, or not?</Term>
        {columns.some(({ isResult }) => isResult) && (
          <label className="actions muted">
            Flag rows above <Field path={`${path}.flagAbove`} className="short" placeholder="none" /> %
            {flagged > 0 && ` (${flagged} flagged)`}
          </label>
        )}
      </div>
      <Problems within={`${path}.flagAbove`} />
    </section>
  );
}

export default function Tables() {
  const tables = useSheet(({ worksheet }) => worksheet.tables);
  const fits = useSheet(({ worksheet }) => worksheet.fits) ?? [];
  return (
    <>
      {tables?.map((table, index) => (
        <TableCard key={index} table={table} index={index} />
      ))}
      {fits.length > 0 && (
        <section className="card" aria-labelledby="fits">
          <div className="heading-row">
            <h2 id="fits">Fits</h2>
            <span className="muted">Use a parameter in any equation.</span>
          </div>
          {fits.map((fit, index) => (
            <FitRow key={index} fit={fit} index={index} />
          ))}
        </section>
      )}
    </>
  );
}
