import { flushSync } from 'react-dom';
import { show, type ViewState } from '../../state/view.ts';

/** Opens a view from the table and, where the page is one column, goes down to it. */
export function revealView(wanted: Pick<ViewState, 'view' | 'result' | 'wantedGraph'>): void {
  flushSync(() => show(wanted));
  if (matchMedia('(width < 860px)').matches) document.querySelector('.views')?.scrollIntoView();
}
