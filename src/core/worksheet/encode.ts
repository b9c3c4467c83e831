import { strToU8, zlibSync } from 'fflate';
import type { Worksheet } from './types.ts';

declare const btoa: (binary: string) => string;

/** The fragment of a link: the worksheet's JSON, zlib-compressed, in URL-safe base 64 after `v1=`. */
export function encodeWorksheet(worksheet: Worksheet): string {
  const bytes = zlibSync(strToU8(JSON.stringify(worksheet)));
  let binary = '';
  for (let at = 0; at < bytes.length; at += 8192)
    binary += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return `v1=${btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')}`;
}
