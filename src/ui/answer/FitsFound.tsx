import { parametersPhrase } from '../../describe/fits.ts';
import { say, symbols } from '../../describe/phrase.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { usePart } from '../../state/sheet.ts';
import { Words } from '../controls/Name.tsx';

const MOST_FITS = 3;

/** The parameters of the first few fits, in the place of a result. */
export default function FitsFound() {
  const report = useAnalysis((state) => state.report)!;
  const part = usePart();
  const fits = report.fits
    .flatMap((fit, index) => (fit && fit.part === part ? { fit, index } : []))
    .slice(0, MOST_FITS);
  return (
    <div>
      {fits.map(({ fit, index }) => (
        <p key={index} className="sentence">
          Fit{report.fits.length > 1 && ` ${index + 1}`}:{' '}
          {fit.groups ? (
            <Words
              of={say`${symbols(fit.parameters)} for each of ${fit.groups.length} groups, in the table of groups`}
            />
          ) : (
            <b>
              <Words of={parametersPhrase(fit, report)} />
            </b>
          )}
        </p>
      ))}
      <p className="muted">
        To go on from here, use{' '}
        <Words
          of={symbols(
            fits.flatMap(({ fit }) => fit.parameters),
            'or',
          )}
        />{' '}
        in an equation.
      </p>
    </div>
  );
}
