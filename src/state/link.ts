import { readFile, type Restored } from '../core/doors/files.ts';
import { LIMITS, tooBig, withVersion, type Worksheet } from '../core/doors/worksheet.ts';

const VIEWS = ['working', 'budget', 'check', 'plan', 'compare', 'graph', 'statistics'] as const;
const MODES = ['embed', 'exercise', 'present', 'class'] as const;

export type View = (typeof VIEWS)[number];
type Mode = (typeof MODES)[number];

/** How a link opens its worksheet. */
export interface LinkOptions {
  view?: View;
  mode?: Mode;
  /** The identity of a result, or its name within the part on show. */
  result?: string;
  part?: string;
}

export function withOptions(fragment: string, options: LinkOptions): string {
  const given = Object.entries(options).filter(([, value]) => value);
  return [fragment, ...given.map(([key, value]) => `${key}=${encodeURIComponent(value)}`)].join('&');
}

export function readOptions(fragment: string): LinkOptions {
  const given = new URLSearchParams(fragment.split('&').slice(1).join('&'));
  return {
    view: VIEWS.find((view) => view === given.get('view')),
    mode: MODES.find((mode) => mode === given.get('mode')),
    result: given.get('result') ?? undefined,
    part: given.get('part') ?? undefined,
  };
}

/** The first field of a class's file. */
export const CLASS_FORMAT = 'plusminus-class';

export const isClassFile = async (file: File): Promise<boolean> =>
  new RegExp(`^\\s*\\{\\s*"format"\\s*:\\s*"${CLASS_FORMAT}"`).test(
    await file
      .slice(0, 200)
      .text()
      .catch(() => ''),
  );

export async function readWorksheetFile(file: File): Promise<Restored> {
  if (file.size > LIMITS.fileBytes) return tooBig('This file', LIMITS.fileBytes);
  return readFile(new Uint8Array(await file.arrayBuffer().catch(() => new ArrayBuffer(0))), file.name);
}

/** Compact when there is a table, so that a file of many rows stays within the limit that it is opened under. */
export const worksheetFileText = (worksheet: Worksheet): string =>
  JSON.stringify(withVersion(worksheet), null, worksheet.tables?.length ? undefined : 2);
