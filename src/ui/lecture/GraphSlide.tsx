import { graphCharts } from '../../describe/charts/graphs.ts';
import { modelTex } from '../../describe/charts/names.ts';
import { printerFor } from '../../describe/numbers.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { Figure } from '../charts/Figure.tsx';
import { Lettering } from '../charts/Lettering.tsx';
import { Amount, Name } from '../controls/Name.tsx';
import { Tex } from '../controls/Tex.tsx';
import { useChartHeight } from '../controls/screen.ts';

/** A fit to each group lists its last parameter, which for a line is the slope, for this many. */
const MOST_GROUPS = 8;

/** One of the table's graphs, as large as the screen allows, beside what its fits found. */
export function GraphSlide({ place }: { place: number }) {
  const report = useAnalysis((state) => state.report)!;
  const worksheet = useAnalysis((state) => state.worksheet)!;
  const [box, height] = useChartHeight();
  const { chart, fits = [], remarks = [] } = graphCharts(place, worksheet, report) ?? {};
  const { rounded, number } = printerFor(report);
  return (
    <div ref={box} className="beside graph-slide">
      {chart && <Figure chart={{ ...chart, height }} />}
      <div className="stack tight">
        <h2>{chart && <Lettering text={chart.title} />}</h2>
        {fits.map(({ index, fit }) => (
          <div key={index}>
            <Tex tex={modelTex(fit, worksheet)} />
            <ul>
              {fit.estimates.map(({ name, unit, rounded: value }) => (
                <li key={name}>
                  <Name name={name} /> = <Amount of={rounded(value, unit)} />
                </li>
              ))}
              {fit.groups?.slice(0, MOST_GROUPS).map((member) => {
                const shown = member?.estimates.at(-1);
                return (
                  shown && (
                    <li key={member!.group!.label}>
                      <span className="muted">{member!.group!.label}:</span> <Name name={shown.name} /> ={' '}
                      <Amount of={rounded(shown.rounded, shown.unit)} />
                    </li>
                  )
                );
              })}
              {fit.reducedChiSquared !== null && (
                <li className="muted">Reduced χ² = {number(fit.reducedChiSquared, 3)}</li>
              )}
            </ul>
          </div>
        ))}
        {remarks.map((remark) => (
          <p key={remark} className="problem">
            {remark}
          </p>
        ))}
      </div>
    </div>
  );
}
