import katex from 'katex';
import 'katex/dist/katex.min.css';
import { useLayoutEffect, useRef } from 'react';

/** Below this, a line scrolls instead of shrinking further. */
const SMALLEST_SCALE = 0.62;

/** Set inline, where KaTeX breaks lines at = and +. */
function typeset(element: HTMLElement, tex: string): void {
  katex.render(`\\displaystyle ${tex}`, element, {
    trust: false,
    strict: false,
    throwOnError: false,
    maxSize: 10,
    maxExpand: 5000,
  });
  fitter.unobserve(element);
  fitter.observe(element);
}

/** Shrinks a line that has a piece too wide to break. */
function fit(element: HTMLElement): void {
  const { style } = element.firstElementChild as HTMLElement;

  style.fontSize = '';
  const scale = element.clientWidth / element.scrollWidth;
  if (scale < 1) style.fontSize = `${1.12 * Math.max(SMALLEST_SCALE, 0.97 * scale)}em`;
  if (scale < SMALLEST_SCALE) element.tabIndex = 0;
}

// Measuring is free here, just after layout. Only the rare line that needs shrinking is touched.
const fitter = new ResizeObserver((entries) => {
  for (const line of entries.map(({ target }) => target as HTMLElement)) {
    if (line.scrollWidth > line.clientWidth || (line.firstElementChild as HTMLElement).style.fontSize)
      requestAnimationFrame(() => fit(line));
  }
});

/** Lines that have changed are set one to a frame, since a whole working at once would hold up the next keystroke. */
const changed = new Map<HTMLElement, string>();
let frame = 0;

function setNext(): void {
  const [[element, tex] = []] = changed;
  if (element) typeset(element, tex!);
  changed.delete(element!);
  frame = changed.size && requestAnimationFrame(setNext);
}

export default function Typeset({ tex }: { tex: string }) {
  const box = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = box.current!;
    if (element.firstChild) {
      changed.set(element, tex);
      frame ||= requestAnimationFrame(setNext);
    } else typeset(element, tex);
    return () => {
      changed.delete(element);
      fitter.unobserve(element);
    };
  }, [tex]);
  return <div ref={box} className="tex" />;
}
