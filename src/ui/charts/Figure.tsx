import { lazy, useEffect, useRef, useState, type ReactNode } from 'react';
import { heightOf, type Chart } from '../../describe/charts/types.ts';
import { CopyingMenu } from '../controls/CopyingMenu.tsx';
import { Later } from '../controls/Guard.tsx';
import { Icon } from '../controls/Icon.tsx';
import { download, orComplain } from '../controls/transfer.ts';
import { useCalm } from '../controls/calm.ts';
import { Lettering } from './Lettering.tsx';
import { SCREEN } from './palette.ts';
import { legendOf, Swatch } from './Swatch.tsx';

const Drawing = lazy(() => import('./Drawing.tsx'));

/** The width of an element, and the `--zoom` that a lecture screen asks its charts to be drawn at. */
function useBox() {
  const element = useRef<HTMLDivElement>(null);
  const [box, setBox] = useState({ width: 0, zoom: 1 });
  useEffect(() => {
    const observer = new ResizeObserver(([{ target, contentRect }]) => {
      const [width, zoom] = [
        Math.floor(contentRect.width),
        Number(getComputedStyle(target).getPropertyValue('--zoom')) || 1,
      ];
      setBox((before) => (before.width === width && before.zoom === zoom ? before : { width, zoom }));
    });
    observer.observe(element.current!);
    return () => observer.disconnect();
  }, []);
  return [element, box] as const;
}

interface Props<C> {
  chart: C;
  hasTitle?: boolean;
  /** On the page, if it is not that of the saved picture. */
  height?: number;
  /** Controls to lay over the drawing. They are given the chart as it is drawn. */
  overlay?(chart: C, width: number): ReactNode;
}

/** A chart with its legend, its text equivalent and a menu to save it. */
export function Figure<C extends Chart>({ chart: whole, height, hasTitle, overlay }: Props<C>) {
  const latest = height ? { ...whole, height } : whole;
  const chart = useCalm(latest, JSON.stringify(latest));
  const [element, { width, zoom }] = useBox();
  const save = (format: 'svg' | 'png') =>
    orComplain(
      import('./picture.tsx').then(async ({ pictureOf }) =>
        download(chart.title, format, (await pictureOf(whole, true))[format]),
      ),
      'The picture',
    );
  return (
    <figure className={chart.kind}>
      {hasTitle && (
        <figcaption>
          <Lettering text={chart.title} />
        </figcaption>
      )}
      <div
        ref={element}
        className="drawing"
        role="img"
        aria-label={`${latest.title}. ${latest.summary}`}
        style={{ height: heightOf(latest) * zoom }}
      >
        <Later name="This chart" resetOn={chart}>
          {width > 0 && (
            <div style={zoom === 1 ? undefined : { transform: `scale(${zoom})`, transformOrigin: '0 0' }}>
              <Drawing chart={chart} width={width / zoom} />
            </div>
          )}
        </Later>
      </div>
      {width > 0 && overlay?.(chart, width)}
      <div className="legend">
        {legendOf(chart).map((mark, index) => (
          <span key={index}>
            <svg viewBox="0 0 22 12" aria-hidden="true">
              <Swatch mark={mark} palette={SCREEN} />
            </svg>
            <Lettering text={mark.label!} />
          </span>
        ))}
      </div>
      <CopyingMenu
        trigger={<Icon name="save" />}
        label={`Save the chart: ${chart.title}`}
        className="quiet square save"
      >
        <button onClick={() => save('png')}>Save as PNG</button>
        <button onClick={() => save('svg')}>Save as SVG</button>
      </CopyingMenu>
    </figure>
  );
}
