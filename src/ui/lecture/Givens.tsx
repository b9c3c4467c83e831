import { constantDigits, withUnit } from '../../core/doors/notation.ts';
import type { Estimate, PageReport } from '../../core/doors/report.ts';
import { nameIn } from '../../core/doors/worksheet.ts';
import { printerFor } from '../../describe/numbers.ts';
import { asTyped } from '../../describe/typed.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { Name } from '../controls/Name.tsx';

interface Props {
  report: PageReport;
  /** Only what this result uses is listed. */
  of?: Estimate;
  isToCalculate?: boolean;
}

/** The measurements as a class would be given them: as typed where they are simple, and otherwise as worked out. To calculate from, those keep a spare digit. */
export function Givens({ report, of, isToCalculate }: Props) {
  const worksheet = useAnalysis((state) => state.worksheet);
  const print = printerFor({ ...report, rounding: 'two' });
  const used = report.variables.filter(({ id }) => !of || of.contributions.some((each) => each.id === id));
  return (
    <ul className="givens">
      {used.map(({ id, name, index, value, interval, unit }) => {
        const { value: typed, sources = [] } = worksheet?.variables[index ?? -1] ?? {};
        const [source, other] = sources;
        const isAsTyped =
          source?.kind === 'interval' &&
          !other &&
          /^[\d.,]+ ?%?$/.test(source.interval ?? '') &&
          /^[-\d.,]+$/.test(typed ?? '');
        const numbers = isAsTyped
          ? asTyped(`${typed} ± ${source.interval}`, report.decimal)
          : !interval
            ? print.number(value, (of && constantDigits(value, id, [of])) ?? 12)
            : isToCalculate
              ? `${print.value(value, interval)} ± ${print.number(interval, 3)}`
              : print.pair(value, interval);
        const amount = numbers.endsWith('%')
          ? `${withUnit(asTyped(typed!, report.decimal), unit)} ± ${asTyped(source.interval!, report.decimal).replace(/ ?%/, ' %')}`
          : withUnit(numbers, unit);
        return (
          <li key={id}>
            <Name name={nameIn(of?.part, { id, name })} /> = {amount}
            {isAsTyped && source.odds && <span className="muted"> ({source.odds})</span>}
          </li>
        );
      })}
    </ul>
  );
}
