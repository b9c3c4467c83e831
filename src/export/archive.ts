import { strToU8, zipSync } from 'fflate';
import type { Block, Document, ExportedFile } from './document.ts';

/** A text format's one file or, if the document has figures, a zip of that file with them beside it. */
export function withFigureFiles(
  document: Document,
  extension: string,
  format: 'png' | 'svg',
  write: (fileOf: (block: Block) => string) => string,
): ExportedFile {
  const figures = document.blocks.filter((block) => block.kind === 'figure');
  const fileOf = (block: Block) => `figure-${(figures as Block[]).indexOf(block) + 1}.${format}`;
  const text = write(fileOf);
  if (figures.length === 0) return { extension, content: text };
  const pictures = figures.map((block) => [
    fileOf(block),
    format === 'png' ? block.picture.png : strToU8(block.picture.svg),
  ]);
  return {
    extension: `${extension}.zip`,
    content: zipSync({
      [`report.${extension}`]: strToU8(text),
      ...Object.fromEntries(pictures),
    }) as Uint8Array<ArrayBuffer>,
  };
}
