import { memo } from 'react';
import type { Id } from '../../core/doors/notation.ts';
import type { Estimate, PageReport } from '../../core/doors/report.ts';
import { estimateIn } from '../../describe/numbers.ts';
import { plainText } from '../../describe/phrase.ts';
import { statementOf } from '../../describe/result.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { Popover } from '../controls/Popover.tsx';
import { copy } from '../controls/transfer.ts';

export const snippets = () => import('../../export/snippets.ts');

/** The result as it stands at the click. */
function current(id: Id): [Estimate, PageReport] {
  const { result, report } = useAnalysis.getState().answers.find((each) => each.result.id === id)!;
  return [estimateIn(result)!, report];
}

interface Props {
  id: Id;
  isBrief?: boolean;
  disabled: boolean;
}

/** One click copies the statement as text. The other forms are behind the arrow. */
export const CopyMenu = memo(function CopyMenu({ id, isBrief, disabled }: Props) {
  function copyAs(form: 'statementForWord' | 'statementAsLatex' | 'resultAsFormulas', message: string) {
    const [estimate, report] = current(id);
    void copy(
      snippets().then((to) => to[form](estimate, report)),
      message,
    );
  }
  return (
    <span className="split">
      <button
        disabled={disabled}
        onClick={() => copy({ text: plainText(statementOf(...current(id))) }, 'The result is copied.')}
      >
        Copy
      </button>
      <Popover trigger="▾" label="Copy in another form" className="" isMenu disabled={disabled}>
        <button
          onClick={() =>
            copyAs('statementForWord', 'Copied. Paste it into Word, and it becomes an equation.')
          }
        >
          As an equation for Word
        </button>
        <button onClick={() => copyAs('statementAsLatex', 'Copied as LaTeX.')}>As LaTeX</button>
        <button
          disabled={isBrief}
          onClick={() =>
            copyAs('resultAsFormulas', 'Formulas copied. Paste them into cell A1 of a spreadsheet.')
          }
        >
          As spreadsheet formulas
        </button>
      </Popover>
    </span>
  );
});
