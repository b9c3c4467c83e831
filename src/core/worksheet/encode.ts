import { strToU8, zlibSync } from 'fflate';
import type { Worksheet } from './types.ts';
import { withVersion } from './version.ts';

declare const btoa: (binary: string) => string;

/** The fragment of a link: the worksheet's JSON, zlib-compressed, in URL-safe base 64 after `v2=` or `v3=`. */
export function encodeWorksheet(given: object): string {
  const worksheet: Partial<Worksheet> = withVersion(given);
  const bytes = zlibSync(strToU8(JSON.stringify(worksheet)));
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `v${worksheet.version === 3 ? 3 : 2}=${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}

/** What to put after the page's address to open a worksheet there: `#v2=…`. */
export const linkFor = (worksheet: object): string => `#${encodeWorksheet(worksheet)}`;
