import { useEffect, useRef } from 'react';

/** In steps of a twentieth. Below the last, a slide scrolls. */
const SCALES = Array.from({ length: 10 }, (_, step) => 1 - step / 20);

/** Keeps a slide's text small enough for all of it to be on the screen, as its lines arrive and change. */
export function useFitted(isOn: boolean) {
  const ref = useRef<HTMLElement>(null);
  useEffect(() => {
    const slide = ref.current!;
    if (!isOn) return undefined;
    let frame = 0;
    function fit() {
      SCALES.some((scale) => {
        slide.style.fontSize = `${scale}em`;
        return slide.scrollHeight <= slide.clientHeight + 1;
      });
    }
    function refit() {
      cancelAnimationFrame(frame);
      frame = requestAnimationFrame(fit);
    }
    const [content, size] = [new MutationObserver(refit), new ResizeObserver(refit)];
    content.observe(slide, { childList: true, subtree: true, characterData: true });
    size.observe(slide);
    document.fonts.addEventListener('loadingdone', refit);
    return () => {
      content.disconnect();
      size.disconnect();
      document.fonts.removeEventListener('loadingdone', refit);
      cancelAnimationFrame(frame);
      slide.style.fontSize = '';
    };
  }, [isOn]);
  return ref;
}
