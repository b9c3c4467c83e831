import { useState } from 'react';
import { readNumber } from '../../core/doors/notation.ts';
import { capitalized, quote } from '../../core/doors/report.ts';
import { groupKey, sameName, type Column } from '../../core/doors/worksheet.ts';
import { labelled } from '../../describe/numbers.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { begun, offersOf, proposedKey, withArrivals, type Offer } from '../../state/arrivals.ts';
import { continuedBy, runKeyIn } from '../../state/merging.ts';
import { tell } from '../../state/notices.ts';
import type { RunKey } from '../../state/run-labels.ts';
import { currentWorksheet, edit, undo } from '../../state/sheet.ts';
import { show, type ReadFile, type Way } from '../../state/view.ts';
import { closeDialog } from '../controls/Dialog.tsx';
import { Checkbox, RAW_TEXT } from '../fields/Field.tsx';
import { objection } from '../fields/NameField.tsx';
import { rowCount } from './take-in.ts';

function wordsFor({ way, table, match }: Offer, files: ReadFile[]): [title: string, detail: string] {
  const isOne = files.length === 1;
  if (way === 'tables')
    return [isOne ? 'Another table' : 'A table for each', 'A name that is taken gets a number.'];
  if (way === 'parts')
    return [
      isOne ? 'A new part of the lab' : 'A part of the lab for each',
      'A part has names of its own, so the columns keep theirs.',
    ];
  const { worksheet, index, rest } = begun(currentWorksheet(), files, table);
  const own = worksheet.tables![index];
  const title =
    table === undefined
      ? `${capitalized(way)} of one table`
      : `More ${way} of ${own.name || `table ${table + 1}`}`;
  if (way === 'columns') {
    return [title, match ? `Side by side, matched by ${match}.` : 'Side by side, row by row.'];
  }
  const moved = rest.flatMap((columns) =>
    continuedBy(worksheet, index, columns)!.flatMap(({ name }, at) =>
      sameName(name, columns[at].name) ? [] : ` ${columns[at].name} goes under ${name}.`,
    ),
  );
  return [title, `One under another, to compare or to fit each.${[...new Set(moved)].join('')}`];
}

export function MergeChoices({
  files,
  table: wanted,
  way,
}: {
  files: ReadFile[];
  table?: number;
  way?: Way;
}) {
  const [offers] = useState(() =>
    offersOf(currentWorksheet(), files, wanted).map((offer) => ({
      ...offer,
      words: wordsFor(offer, files),
      key:
        offer.way === 'runs' || offer.way === 'columns'
          ? proposedKey(currentWorksheet(), files, offer)
          : undefined,
    })),
  );
  // Files that are named after a setting are its runs. Others that share a column are more likely to be compared row by row.
  const [offer, choose] = useState(
    () =>
      offers.find((each) => each.way === way) ??
      offers.find((each) => each.key?.unit !== undefined) ??
      offers.find((each) => each.way === 'columns' && each.match && each.table === offers[0].table) ??
      offers[0],
  );
  const [typed, setTyped] = useState<RunKey>();
  const [isLabelled, setLabelled] = useState(true);
  const key = typed ?? offer.key;
  const { table } = offer;
  const isRuns = offer.way === 'runs';
  const old =
    isRuns && table !== undefined ? runKeyIn(currentWorksheet(), table, files[0].columns) : undefined;
  const isKeyed = key && (!isRuns || old || isLabelled);
  const rows = [
    ...(table === undefined ? [] : [old ? '' : 'The table as it is']),
    ...files.map(({ fileName }) => fileName),
  ];
  const fits = useAnalysis(({ report }) => report?.fits);
  const fitted = (fits ?? []).flatMap((fit, index) => (fit && fit.table === table ? index : []));
  const { objected, remark, settled } = isKeyed && isRuns ? judged(key, old, files) : { settled: key };
  function finish() {
    if (objected) return;
    const before = currentWorksheet();
    closeDialog();
    edit((worksheet) => withArrivals(worksheet, files, offer, isKeyed ? settled : undefined, fitted));
    if (currentWorksheet() === before) return;
    if (offer.way === 'parts')
      show({ part: currentWorksheet().parts!.at(-files.length)!.name, result: undefined });
    tell(`${files.length > 1 ? `${files.length} files` : rowCount(files[0].columns)} imported.`, {
      label: 'Undo',
      run: undo,
    });
  }
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        finish();
      }}
    >
      <div className="merge-ways" role="radiogroup" aria-label="Add as">
        {offers.map((each, at) => (
          <label key={at}>
            <input
              type="radio"
              name="way"
              checked={each === offer}
              onChange={() => {
                choose(each);
                setTyped(undefined);
              }}
            />
            <b>{each.words[0]}</b>
            <span className="muted">{each.words[1]}</span>
          </label>
        ))}
      </div>
      {isRuns && !old && (
        <Checkbox checked={isLabelled} onToggle={setLabelled}>
          Tell the runs apart in a column of their own
        </Checkbox>
      )}
      {isKeyed && (
        <div className="merge-labels">
          {isRuns && !old ? (
            <>
              <span className="muted">Its name and unit</span>
              <span>
                <input
                  aria-label="Name of the runs’ column"
                  value={key.name}
                  {...RAW_TEXT}
                  onChange={({ target }) => setTyped({ ...key, name: target.value })}
                />
                <input
                  aria-label="Unit of the runs’ column"
                  placeholder="unit"
                  value={key.unit ?? ''}
                  {...RAW_TEXT}
                  onChange={({ target }) => setTyped({ ...key, unit: target.value })}
                />
              </span>
            </>
          ) : (
            <p className="muted">
              {old
                ? `The ${labelled(old.name, old.unit ?? '')} of each new run:`
                : 'Columns that share a name are told apart by these subscripts:'}
            </p>
          )}
          {rows.map(
            (row, at) =>
              row && (
                <label key={at}>
                  <span>{row}</span>
                  <input
                    value={key.labels[at]}
                    {...RAW_TEXT}
                    onChange={({ target }) => setTyped({ ...key, labels: key.labels.with(at, target.value) })}
                  />
                </label>
              ),
          )}
        </div>
      )}
      <div className="problems" role="status">
        {(objected ?? remark) && (
          <p className={objected ? 'problem error' : 'problem'}>{objected ?? remark}</p>
        )}
        {isRuns && isKeyed && !old && fitted.length > 0 && (
          <p className="problem">
            The table’s {fitted.length > 1 ? 'fits' : 'fit'} will be made for each run.
          </p>
        )}
      </div>
      <div className="actions import-actions">
        <button className="primary" disabled={Boolean(objected)}>
          Import {files.length > 1 ? `${files.length} files` : rowCount(files[0].columns)}
        </button>
      </div>
    </form>
  );
}

/** The runs' column as it will be made, or what is wrong with it. It holds numbers if it has a unit, or names a quantity. */
function judged(
  key: RunKey,
  old: Column | undefined,
  files: ReadFile[],
): { objected?: string; remark?: string; settled?: RunKey } {
  const { decimal } = currentWorksheet();
  const [name, unit, labels] = [
    key.name.trim(),
    key.unit?.trim() ?? '',
    key.labels.map((label) => label.trim()),
  ];
  const own = labels.slice(old ? 1 : 0);
  const word = own.find((label) => typeof readNumber(label, decimal) !== 'number');
  const isNumeric = old ? !old.labels : Boolean(unit) || (word === undefined && name !== 'run');
  const isTaken = files[0].columns.some((column) => sameName(column.name, name));
  const objected =
    (own.includes('') && `Give each run its ${isNumeric ? name : 'label'}.`) ||
    (isNumeric &&
      word &&
      `${quote(word)} is not a number.${old ? '' : ' For labels, leave the unit blank.'}`) ||
    (!old && (isTaken ? `${name} is a column of the data. Choose another name.` : objection(name, ''))) ||
    undefined;
  const keys = [...new Set(old?.values), ...own].map((label) => groupKey(label, isNumeric, decimal));
  const twice = own.find((_, at) => keys.indexOf(keys.at(at - own.length)!) < keys.length - own.length + at);
  return {
    objected,
    remark: twice && `All the rows with ${name} = ${twice} will count as one run.`,
    settled: { name, labels, ...(isNumeric && { unit }) },
  };
}
