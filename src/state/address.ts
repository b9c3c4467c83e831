/** Keeps the worksheet in the address bar, and saved, as it changes. */
import { encodeWorksheet } from '../core/doors/files.ts';
import type { Worksheet } from '../core/doors/worksheet.ts';
import { worker } from './analysis.ts';
import { needsSaving, save, storageKeyOf } from './autosave.ts';
import { withOptions } from './link.ts';
import { untilLull } from './lull.ts';
import { useSheet, type Sheet } from './sheet.ts';
import { partOnShow } from './shown-part.ts';
import { useView } from './view.ts';

/** Safari refuses more than 100 changes of address in 30 seconds. */
const ADDRESS_EVERY_MS = 320;
/** Above this many cells, compressing is left to the worker, and done less often. */
const MOST_CELLS_HERE = 5000;
/** Chromium ignores addresses over 2 MB. */
const LONGEST_ADDRESS = 1_900_000;
/** Stands in the address for a worksheet too long for it. */
export const ON_DEVICE = 'device';

let kept: Sheet | undefined;
/** The sheet and mode of the current history entry. A change of either is somewhere to go Back from. */
let place: string | undefined;
/** As this page last read or wrote it. Any other is a link that it has yet to be told of. */
let knownHash: string | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let freeAt = -Infinity;

const isSmall = ({ tables = [] }: Worksheet) =>
  tables.flatMap(({ columns }) => columns).reduce((cells, { values }) => cells + values.length, 0) <=
  MOST_CELLS_HERE;

export const fragmentOf = async (worksheet: Worksheet): Promise<string> =>
  (isSmall(worksheet) ? undefined : await worker.call('encode', worker.pack(worksheet))) ??
  encodeWorksheet(worksheet);

export const linkTo = (fragment: string): string => `${location.href.split('#')[0]}#${fragment}`;

/** What opens next came from the address, so it belongs to the history entry that is already there. */
export function stayInEntry(): void {
  place = undefined;
  knownHash = location.hash;
}

const placeOf = ({ id }: Sheet) => `${id} ${useView.getState().mode}`;
const isElsewhere = (sheet: Sheet) => place !== undefined && place !== placeOf(sheet);

function record(sheet: Sheet, fragment: string): void {
  kept = sheet;
  if (needsSaving(sheet)) save(sheet, fragment);
  if (location.hash !== knownHash) return;
  const { mode, result, view } = useView.getState();
  const address = withOptions(fragment.length > LONGEST_ADDRESS ? ON_DEVICE : fragment, {
    ...(mode && { mode, result, view }),
    part: partOnShow(sheet.worksheet),
  });
  try {
    history[isElsewhere(sheet) ? 'pushState' : 'replaceState'](
      { id: storageKeyOf(sheet), origin: sheet.origin },
      '',
      `#${address}`,
    );
    place = placeOf(sheet);
    knownHash = location.hash;
  } catch {
    // A browser that refuses this change takes the next one.
  }
}

/** A change of address costs as much as a keystroke, so it too waits for a lull. */
const untilDue = () => Math.max(untilLull(), freeAt - performance.now());

async function keep(): Promise<void> {
  clearTimeout(timer);
  timer = undefined;
  const sheet = useSheet.getState();
  freeAt = performance.now() + ADDRESS_EVERY_MS * (isSmall(sheet.worksheet) ? 1 : 5);
  const fragment = await fragmentOf(sheet.worksheet);
  if (sheet === useSheet.getState()) record(sheet, fragment);
}

function keepWhenDue(): void {
  if (untilDue() > 0) timer = setTimeout(keepWhenDue, untilDue());
  else void keep();
}

/** Another sheet or mode does not wait: until it has its own entry, Back and the link just left would misfire. */
export function keepSoon(): void {
  if (isElsewhere(useSheet.getState())) queueMicrotask(keep);
  else timer ??= setTimeout(keepWhenDue, untilDue());
}

/** Saves a sheet that is about to be left, without waiting. */
export function saveNow(sheet: Sheet): void {
  if (sheet !== kept && needsSaving(sheet)) save(sheet, encodeWorksheet(sheet.worksheet));
}
