import { useEffect, useState } from 'react';
import type { ImportedTable, ImportOptions } from '../../core/doors/files.ts';
import { worker } from '../../state/analysis.ts';
import { rememberOrigin } from '../../state/arrivals.ts';
import { closeDialog } from '../controls/Dialog.tsx';

interface Reading {
  table?: ImportedTable;
  /** Those that the table was read with. */
  options?: ImportOptions;
  /** While a long file is being read, the share of it that is done. */
  progress?: number;
}

/** The file as it was last read. It is read again at each change of the options. */
export function useReading(bytes: Uint8Array, fileName: string, options: ImportOptions): Reading {
  const [reading, setReading] = useState<Reading>({});
  useEffect(() => {
    let isWanted = true;
    async function read() {
      const table = await worker.rereadTable(
        { bytes, fileName, options: { ...options, angles: 'as-written' } },
        (progress) => isWanted && setReading((last) => ({ ...last, progress })),
      );
      if (!isWanted) return;
      isWanted = false;
      if (!table) return closeDialog();
      rememberOrigin(table.columns, fileName);
      setReading({ table, options });
    }
    void read();
    return () => {
      if (isWanted) void worker.call('stopReading', null);
      isWanted = false;
    };
  }, [bytes, fileName, options]);
  return reading;
}
