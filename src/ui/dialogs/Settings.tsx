import { METHODS, ROUNDINGS, type Method } from '../../core/worksheet/types.ts';
import { METHOD_WORDS, ROUNDING_WORDS } from '../../describe/wording.ts';
import { typeInField, useField } from '../../state/sheet.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Choice, Labelled } from '../fields/Field.tsx';

export default function Settings() {
  const method = useField<Method>('method') ?? 'constant-odds';
  return (
    <Dialog title="Worksheet settings">
      <Labelled label="Combine uncertainties by">
        <Choice
          path="method"
          fallback={method}
          options={METHODS.map((each) => [each, METHOD_WORDS[each].label])}
        />
      </Labelled>
      <p className="muted">{METHOD_WORDS[method].when}</p>
      <Labelled label="Digits in an interval">
        <Choice
          path="rounding"
          fallback="auto"
          options={ROUNDINGS.map((rule) => [rule, ROUNDING_WORDS[rule]])}
        />
      </Labelled>
      <Labelled label="Decimal mark">
        <Choice
          path="decimal"
          options={[
            ['', 'Point, but ask about 1,234'],
            ['point', 'Point (1,234 is a thousand and more)'],
            ['comma', 'Comma (1,234 is one and a bit)'],
          ]}
        />
      </Labelled>
      <Labelled label="Monte Carlo seed">
        <input
          type="number"
          value={useField<number>('seed') ?? ''}
          placeholder="1"
          onChange={({ target: { valueAsNumber } }) =>
            typeInField('seed', Number.isFinite(valueAsNumber) ? valueAsNumber : undefined)
          }
        />
      </Labelled>
      <Labelled label="Notes for the reader, shown above the equations">
        <textarea
          rows={3}
          value={useField<string>('notes') ?? ''}
          onChange={({ target }) => typeInField('notes', target.value)}
        />
      </Labelled>
    </Dialog>
  );
}
