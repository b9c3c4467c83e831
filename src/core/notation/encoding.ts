/** Bytes as text, in whichever encoding an editor or an instrument saved them. */

// Present in every browser and in Node, but declared only by their own type libraries.
declare const TextDecoder: new (
  encoding: string,
  options: { fatal: boolean },
) => {
  decode(bytes: Uint8Array, options?: { stream: boolean }): string;
};

/** Streaming goes through the full converter; Node 20's shortcut takes Windows-1252 for Latin-1. */
export function decodeAs(bytes: Uint8Array, encoding: string, fatal = false): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal });
    return decoder.decode(bytes, { stream: true }) + decoder.decode(new Uint8Array(0));
  } catch {
    return undefined;
  }
}

/** By its byte-order mark or, lacking one, by the zero byte that UTF-16 puts beside every digit. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 2000);
  const [even, odd] = [0, 1].map(
    (parity) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length,
  );
  if (Math.max(even, odd) < head.length / 4 || Math.min(even, odd) > head.length / 40) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

/** UTF-8, even with a few damaged bytes: text in a code page almost never forms valid sequences. */
function decodeUtf8(bytes: Uint8Array): string | undefined {
  const valid = decodeAs(bytes, 'utf-8', true);
  if (valid !== undefined) return valid;
  const text = decodeAs(bytes, 'utf-8')!;
  const head = text.slice(0, 100_000);
  const count = (pattern: RegExp) => head.match(pattern)?.length ?? 0;
  return count(/[\u00A0-\uFFFC]/g) >= Math.max(1, count(/\uFFFD/g)) ? text : undefined;
}

/** Text in the `chosen` encoding, or else as Unicode if it is that, or as Windows-1252. Any but detected Unicode is named. */
export function decodeText(bytes: Uint8Array, chosen?: string): { text?: string; encoding?: string } {
  const wide = wideEncoding(bytes);
  const unicode = chosen ? undefined : wide ? decodeAs(bytes, wide) : decodeUtf8(bytes);
  const encoding = chosen || 'windows-1252';
  return unicode === undefined ? { text: decodeAs(bytes, encoding), encoding } : { text: unicode };
}
