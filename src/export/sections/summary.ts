import { idOf, shownRounding, unitText, type Id } from '../../core/doors/notation.ts';
import type { Estimate } from '../../core/doors/report.ts';
import { termsOf } from '../../describe/course.ts';
import { printerFor } from '../../describe/numbers.ts';
import { symbol } from '../../describe/phrase.ts';
import { numeric, text, type Cell } from '../../describe/tables/model.ts';
import type { DraftBlock } from '../document.ts';
import { checkOf, estimatesIn, fitsIn, hasParts, ownIn, table, type Material } from './blocks.ts';
import { finalResults } from './outline.ts';

/** What each part comes to, side by side: its final values, those that others take up, and the parameters that lead nowhere else. */
export function mainResults(material: Material): DraftBlock[] {
  const { worksheet, report } = material;
  if (!hasParts(material)) return [];
  const { rounded } = printerFor(report);
  const others = report.equations.map(({ part, needs }, index) => ({
    part,
    needs: [
      ...needs,
      ...(worksheet.equations[index].compare ?? []).map(({ result = '' }) => idOf(result, part)),
    ],
  }));
  const rows = [...worksheet.parts!, undefined].flatMap((part) => {
    const own = { ...material, part: part?.name };
    const finals = finalResults(own);
    const needed = ownIn(own, report.equations).flatMap(({ needs }) => needs);
    const isOffered = ({ id }: Estimate) =>
      part && others.some((each) => each.part !== part.name && each.needs.includes(id));
    const found = [
      ...fitsIn(own).flatMap(({ estimates }) => estimates.filter(({ id }) => !needed.includes(id))),
      ...estimatesIn(own).filter((each) => !('row' in each) && (finals.includes(each) || isOffered(each))),
    ];
    return found.map((each, place): Cell[] => [
      place ? '' : part ? [part.name, part.title?.trim()].filter(Boolean).join(': ') : 'Whole lab',
      symbol(each.name),
      { value: each.value, text: rounded(shownRounding(each)) },
      unitText(each.unit),
      isProvisional(each.id)
        ? 'provisional'
        : checkOf(material, each.id)?.trusted === false
          ? 'see its Monte Carlo check'
          : '',
    ]);
  });
  function isProvisional(id: Id) {
    return [...report.results, ...report.variables].some((each) => each.id === id && each.provisional);
  }
  const count = rows.some((row) => row[4]) ? 5 : 4;
  const { intervals, atOdds } = termsOf(report);
  return table({
    title: [`What each part found${atOdds && `, with ${intervals}${atOdds}`}`],
    columns: [text('Part'), text('Result'), numeric('Value'), text('Unit'), text('Remark')].slice(0, count),
    rows: rows.map((row) => row.slice(0, count)),
  });
}
