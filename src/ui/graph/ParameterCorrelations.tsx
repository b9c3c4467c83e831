import { useState } from 'react';
import type { FitReport, PageReport } from '../../core/doors/report.ts';
import { correlationsTable } from '../../describe/fits.ts';
import { DataTable } from '../controls/DataTable.tsx';

export function ParameterCorrelations({ fit, report }: { fit: FitReport<unknown>; report: PageReport }) {
  const [isOpen, setOpen] = useState(false);
  if (fit.limits || fit.estimates.length < 2) return null;
  return (
    <details onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>Correlations</summary>
      <p className="muted hint">
        Near r = ±1, a change in one parameter is made up for by the other. Equations that use both allow for
        this.
      </p>
      {isOpen && <DataTable table={correlationsTable(fit, report)!} decimal={report.decimal} />}
    </details>
  );
}
