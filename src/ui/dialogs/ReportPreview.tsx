import { useEffect, useMemo, useState } from 'react';
import { withPictures, type Document, type Picture } from '../../export/document.ts';
import { documentHtml } from '../../export/html.ts';
import { pictureOf } from '../charts/picture.tsx';

const MOST_PICTURES = 60;
const pictures = new Map<string, Promise<Picture>>();

/** Each chart is drawn once, for the preview and for every file. It goes by content, since each keystroke makes a new report. */
export function drawn(draft: Document<unknown>): Promise<Document> {
  if (pictures.size > MOST_PICTURES) pictures.clear();
  return withPictures(draft, (chart) => {
    const key = JSON.stringify(chart);
    if (!pictures.has(key)) pictures.set(key, pictureOf(chart));
    return pictures.get(key)!;
  });
}

export function ReportPreview({ draft }: { draft?: Document<unknown> }) {
  const [ready, setReady] = useState<Document>();
  useEffect(() => {
    let isCurrent = true;
    // A chart that fails is reported when a file is asked for.
    if (draft)
      drawn(draft).then(
        (whole) => isCurrent && setReady(whole),
        () => undefined,
      );
    return () => void (isCurrent = false);
  }, [draft]);
  // The last whole one stays until the next is drawn, so that nothing jumps while the student writes.
  const shown = ready ?? (draft as Document<object> | undefined);
  // `documentHtml` escapes everything that the user typed.
  const html = useMemo(() => ({ __html: shown ? documentHtml(shown) : '' }), [shown]);
  return (
    // oxlint-disable-next-line jsx-a11y/no-noninteractive-tabindex -- It scrolls, so the keyboard must reach it.
    <section className="report-preview" aria-label="Preview" tabIndex={0}>
      <article className="paper" dangerouslySetInnerHTML={html} />
    </section>
  );
}
