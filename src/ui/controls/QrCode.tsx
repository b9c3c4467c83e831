import { generate } from 'lean-qr';
import { useMemo, type CSSProperties } from 'react';
import { toDigits } from '../../core/doors/files.ts';
import { withVersion, type Worksheet } from '../../core/doors/worksheet.ts';
import { linkTo } from '../../state/address.ts';
import { withOptions, type LinkOptions } from '../../state/link.ts';
import './qr.css';

/** The blank margin that a scanner needs, in modules. */
const QUIET_ZONE = 4;
/** Up to here, a module is at least 6 pixels of a 720-line projector. */
const MOST_FOR_A_ROOM = 109;
/** No worksheet this long packs into a code, so none is tried. */
const MOST_CHARACTERS = 200_000;

interface Code {
  /** Modules along a side. */
  size: number;
  path: string;
}

function codeOf(worksheet: Worksheet, options: LinkOptions): Code | undefined {
  const json = JSON.stringify(withVersion(worksheet));
  const digits = json.length < MOST_CHARACTERS && toDigits(json);
  if (!digits) return undefined;
  try {
    // The smallest code that holds the link, with as much error correction as then fits.
    const code = generate(linkTo(withOptions(`q1=${digits}`, options)));
    const places = Array.from({ length: code.size }, (_, place) => place);
    const modules = places.flatMap((y) => places.map((x) => (code.get(x, y) ? `M${x} ${y}h1v1h-1z` : '')));
    return { size: code.size, path: modules.join('') };
  } catch {
    // The page's address took the last of the room.
    return undefined;
  }
}

export const useCode = (worksheet: Worksheet, { mode, view, result }: LinkOptions = {}): Code | undefined =>
  useMemo(() => codeOf(worksheet, { mode, view, result }), [worksheet, mode, view, result]);

export function QrCode({ code: { size, path } }: { code: Code }) {
  const side = size + 2 * QUIET_ZONE;
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${side} ${side}`}
      role="img"
      aria-label="QR code of the link"
      shapeRendering="crispEdges"
      style={{ '--modules': `${side}px` } as CSSProperties}
    >
      <rect width={side} height={side} fill="#fff" />
      <path d={path} fill="#000" transform={`translate(${QUIET_ZONE} ${QUIET_ZONE})`} />
    </svg>
  );
}

/** Why the code may not get a class to the worksheet. */
export function ScanAdvice({ code }: { code: Code | undefined }) {
  if (!code)
    return (
      <p className="problem warning">This worksheet is too long for a QR code. Share its link or its file.</p>
    );
  return (
    <>
      {code.size > MOST_FOR_A_ROOM && (
        <p className="problem warning">
          This link is too long to scan from across a room. Shorten the notes or the table, or post the link.
        </p>
      )}
      {/^(?:localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname) && (
        <p className="problem">
          Plusminus is running on this computer only, so a phone cannot open its links.
        </p>
      )}
    </>
  );
}

/** The code at the full height of the screen. */
export function Invitation({ code }: { code: Code | undefined }) {
  return (
    <div className="invite">
      {code && <QrCode code={code} />}
      <div className="stack">
        {code && <p className="sentence">Scan this to open the worksheet.</p>}
        <ScanAdvice code={code} />
      </div>
    </div>
  );
}
