import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

/** Below this, a line scrolls instead of shrinking further. */
const SMALLEST_SCALE = 0.62;

/** Set inline, where KaTeX breaks lines at = and +. A piece that is still too wide is shrunk to fit. */
export default function Typeset({ tex }: { tex: string }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current!;
    katex.render(`\\displaystyle ${tex}`, element, {
      trust: false,
      strict: false,
      throwOnError: false,
      maxSize: 10,
      maxExpand: 5000,
    });
    const content = element.firstElementChild as HTMLElement;
    const observer = new ResizeObserver(() =>
      requestAnimationFrame(() => {
        if (element.scrollWidth <= element.clientWidth && !content.style.fontSize) return;
        content.style.fontSize = '';
        const scale = element.clientWidth / element.scrollWidth;
        if (scale < 1) content.style.fontSize = `${1.12 * Math.max(SMALLEST_SCALE, 0.97 * scale)}em`;
        if (scale < SMALLEST_SCALE) element.tabIndex = 0;
      }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, [tex]);
  return <div ref={box} className="tex" />;
}
