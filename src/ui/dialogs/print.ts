import 'katex/dist/katex.min.css';
import type { Document } from '../../export/document.ts';
import { documentHtml } from '../../export/html.ts';
import './print.css';

/** Lays the report out for paper, hidden on screen, and opens the browser's print dialog. */
export async function printDocument(report: Document): Promise<void> {
  document.querySelector('.printed')?.remove();
  const article = document.body.appendChild(
    Object.assign(document.createElement('article'), { className: 'printed' }),
  );
  // `documentHtml` escapes everything that the user typed.
  article.innerHTML = documentHtml(report);
  await Promise.all([...article.querySelectorAll('img')].map((image) => image.decode()));
  await Promise.allSettled(
    [...document.fonts]
      .filter(({ family }) => /KaTeX_(?:Main|Math|Size)/.test(family))
      .map((font) => font.load()),
  );
  addEventListener('afterprint', () => article.remove(), { once: true });
  print();
}
