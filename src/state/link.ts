import { Fault, type Problem } from '../core/problems.ts';
import { LIMITS, tooBig } from '../core/worksheet/limits.ts';
import { restoreWorksheet } from '../core/worksheet/restore.ts';
import type { Worksheet } from '../core/worksheet/types.ts';

const VIEWS = ['working', 'budget', 'check', 'plan', 'compare', 'graph'] as const;
const MODES = ['embed', 'exercise', 'present'] as const;

export type View = (typeof VIEWS)[number];
export type Mode = (typeof MODES)[number];

/** How a link opens its worksheet. */
export interface LinkOptions {
  view?: View;
  mode?: Mode;
  result?: string;
}

export type Restored = { worksheet: Worksheet; problems: Problem[] } | Fault;

const CUT_OFF = new Fault(
  'bad-worksheet',
  'This link is cut off or damaged, so its worksheet cannot be opened. Ask for the whole link, or for the file.',
);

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
  };
}

/** The browser's own inflater checks the checksum, which catches an altered digit, and can be stopped early. */
async function inflate(base64: string): Promise<string | Fault> {
  const binary = atob(decodeURIComponent(base64).replaceAll('-', '+').replaceAll('_', '/'));
  let at = 0;
  const slices = new ReadableStream<BufferSource>({
    pull(controller) {
      if (at >= binary.length) controller.close();
      else
        controller.enqueue(
          Uint8Array.from(binary.slice(at, (at += 4096)), (character) => character.charCodeAt(0)),
        );
    },
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder('utf-8', { fatal: true });
  let [text, size] = ['', 0];
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    if ((size += chunk.value.length) > LIMITS.linkBytes) {
      await reader.cancel();
      return tooBig('Unpacked, this link', LIMITS.linkBytes);
    }
    text += decoder.decode(chunk.value, { stream: true });
  }
  return text;
}

function restoreJson(text: string, unreadable: Fault): Restored {
  try {
    return restoreWorksheet(JSON.parse(text));
  } catch {
    return unreadable;
  }
}

/** Opens the fragment of a link, or a worksheet saved on the device, which has the same form. */
export async function readFragment(fragment: string): Promise<Restored> {
  if (fragment.length > 3 * LIMITS.linkBytes) return tooBig('This link', LIMITS.linkBytes);
  const [, form, data] = /^(json|v\d+)=([^&]*)/.exec(fragment) ?? [];
  if (!form) return CUT_OFF;
  if (form !== 'json' && form !== 'v1')
    return new Fault(
      'bad-worksheet',
      'This link was made by a newer Plusminus. Update Plusminus to open it.',
    );
  try {
    // Mail often takes the punctuation after a link as part of it.
    const text = form === 'json' ? decodeURIComponent(data) : await inflate(data.replace(/[).,;>\]]+$/, ''));
    if (text instanceof Fault) return text;
    return text.length > LIMITS.linkBytes
      ? tooBig('This link', LIMITS.linkBytes)
      : restoreJson(text, CUT_OFF);
  } catch {
    return CUT_OFF;
  }
}

export async function readWorksheetFile(file: File): Promise<Restored> {
  if (file.size > LIMITS.fileBytes) return tooBig('This file', LIMITS.fileBytes);
  const wrong = new Fault(
    'bad-worksheet',
    `${file.name} is not a Plusminus worksheet. For a file of data, use “Table of runs” and import it there.`,
  );
  return restoreJson(await file.text().catch(() => ''), wrong);
}

/** Compact when there is a table, so that a file of many rows stays within the limit that it is opened under. */
export const worksheetFileText = (worksheet: Worksheet): string =>
  JSON.stringify(worksheet, null, worksheet.tables?.length ? undefined : 2);
