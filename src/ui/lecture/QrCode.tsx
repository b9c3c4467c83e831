import { useEffect, useState } from 'react';
import { encode } from 'uqr';
import { withOptions, type LinkOptions } from '../../state/link.ts';
import { fragmentOf, linkTo } from '../../state/address.ts';
import { useSheet } from '../../state/sheet.ts';

/** The bytes that the largest QR code holds. */
const CAPACITY = 2953;

/** The link to the worksheet on the page, once it has been made. */
export function useLink(options: LinkOptions): string | undefined {
  const worksheet = useSheet((state) => state.worksheet);
  const [fragment, setFragment] = useState<string>();
  useEffect(() => void fragmentOf(worksheet).then(setFragment), [worksheet]);
  return fragment && linkTo(withOptions(fragment, options));
}

export function QrCode({ link }: { link: string }) {
  if (link.length > CAPACITY)
    return <p className="muted">This worksheet is too large for a QR code. Share its link or its file.</p>;
  const { data, size } = encode(link, { ecc: 'L', border: 4 });
  const modules = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : '')));
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="QR code of the link"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules.join('')} fill="#000" />
    </svg>
  );
}
