import { useEffect, useRef, useState, useSyncExternalStore } from 'react';

function hookFor(query: string): () => boolean {
  const media = matchMedia(query);
  function follow(render: () => void): () => void {
    media.addEventListener('change', render);
    return () => media.removeEventListener('change', render);
  }
  return () => useSyncExternalStore(follow, () => media.matches);
}

/** Where the styles put the page in one column. */
export const useIsNarrow = hookFor('(width < 860px)');

/** A laptop's screen, on which the result, the graph and its fit share one column's height. */
export const useIsShort = hookFor('(width >= 860px) and (height < 860px)');

/** Where full screen is refused, as on an iPhone, a presentation still fills the window. */
export const enterFullScreen = (): void =>
  void document.documentElement.requestFullscreen?.().catch(() => undefined);

export const leaveFullScreen = (): void => void (document.fullscreenElement && document.exitFullscreen());

/** Room for two lines of legend, and the tallest that a chart is when it has only a phone's width. */
const LEGEND_HEIGHT = 44;
const MOST_HEIGHT_PER_WIDTH = 0.9;

/** The height, before the slide's `--zoom`, of a chart that fills an element. */
export function useChartHeight() {
  const box = useRef<HTMLDivElement>(null);
  const [height, setHeight] = useState(240);
  useEffect(() => {
    const observer = new ResizeObserver(([{ target, contentRect }]) => {
      const zoom = Number(getComputedStyle(target).getPropertyValue('--zoom')) || 1;
      const room = Math.min(contentRect.height, MOST_HEIGHT_PER_WIDTH * contentRect.width);
      setHeight(Math.max(120, Math.floor(room / zoom) - LEGEND_HEIGHT));
    });
    observer.observe(box.current!);
    return () => observer.disconnect();
  }, []);
  return [box, height] as const;
}
