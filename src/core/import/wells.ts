/** The names of a microplate's wells: A1 to H12, P24 or AF48, with or without a leading zero. */
const WELL = /^(?:[A-Z]|A[A-F])(?:0?[1-9]|[1-3]\d|4[0-8])$/;
/** Fewer than a row of a plate could as well be V1, V2 and V3. */
export const FULL_STRIP = 8;

export const isWell = (text: string): boolean => WELL.test(text);

/** Whether most of some cells name wells, each once. */
export function areWells(cells: string[]): boolean {
  const wells = cells.filter(isWell);
  return (
    wells.length >= 2 &&
    wells.length >= cells.filter(Boolean).length - Math.max(3, wells.length / 10) &&
    new Set(wells).size === wells.length &&
    (wells.length >= FULL_STRIP || wells.every((well) => well < 'I'))
  );
}

/** A label for the times of a kinetic run. */
export const isTimeLabel = (cell: string): boolean =>
  /^(?:(?:avg\. )?time|zeit|temps|tiempo|tempo|t)(?![\p{L}\d°])/iu.test(cell) && cell !== 'T';
