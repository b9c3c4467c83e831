import { useMemo, useState } from 'react';
import { idOf } from '../../core/doors/notation.ts';
import { LIMITS, nameIn } from '../../core/doors/worksheet.ts';
import { buildDocument, sectionsOf, type Section } from '../../export/build-document.ts';
import type { Document, ExportedFile } from '../../export/document.ts';
import { estimatesOf, hasParts, NO_CHECK, type Material } from '../../export/sections/blocks.ts';
import { mainResult } from '../../export/sections/outline.ts';
import { useAnalysis } from '../../state/analysis.ts';
import { currentWorksheet, useSheet } from '../../state/sheet.ts';
import { show, useView } from '../../state/view.ts';
import { Dialog } from '../controls/Dialog.tsx';
import { Tabs } from '../controls/Tabs.tsx';
import { download, orComplain } from '../controls/transfer.ts';
import { useLink } from '../controls/useLink.ts';
import { Checkbox } from '../fields/Field.tsx';
import { fileNameOf, saveToFile } from './Open.tsx';
import { drawn, ReportPreview } from './ReportPreview.tsx';
import { WriteUp } from './WriteUp.tsx';
import { printDocument } from './print.ts';
import './export.css';

async function save(document: Document, file: ExportedFile | Promise<ExportedFile>): Promise<void> {
  const { extension, content } = await file;
  download(fileNameOf(currentWorksheet(), document.title), extension, content);
}

const FORMATS: [string, (document: Document) => Promise<void>][] = [
  ['Word', async (document) => save(document, (await import('../../export/word.ts')).wordFile(document))],
  ['PDF or print', printDocument],
  ['LaTeX', async (document) => save(document, (await import('../../export/latex.ts')).latexFile(document))],
  [
    'Markdown',
    async (document) => save(document, (await import('../../export/markdown.ts')).markdownFile(document)),
  ],
];

const isTicked = ({ title, isUsual }: Section, ticks: Record<string, boolean>) => ticks[title] ?? isUsual;

const SIDES = [
  ['contents', 'Contents'],
  ['words', 'Your words'],
] as const;

const today = () => new Date().toLocaleDateString(undefined, { dateStyle: 'long' });

/** The report says whether first order can be trusted, so a file waits for the check. The preview does not. */
function useMaterial(sample: string | undefined): { material?: Material; isReady: boolean } {
  const report = useAnalysis((state) => state.report);
  const worksheet = useAnalysis((state) => state.worksheet);
  const check = useAnalysis((state) =>
    state.check?.done === state.check?.planned ? state.check : undefined,
  );
  const link = useLink(useSheet((state) => state.worksheet));
  const material = useMemo(() => {
    if (!report || !worksheet || !link) return undefined;
    const usable = link.length > LIMITS.shareableLink ? undefined : link;
    return {
      title: worksheet.title?.trim() || 'Lab results',
      worksheet,
      report,
      check: check ?? NO_CHECK,
      date: today(),
      link: usable,
      sample,
    };
  }, [report, worksheet, check, link, sample]);
  return { material, isReady: Boolean(material && check) };
}

/** The single value that the user has picked among the results, if any. */
const chosenValue = () =>
  useAnalysis
    .getState()
    .report?.results.find(
      ({ id, kind }) => kind === 'estimate' && id === idOf(useView.getState().result ?? ''),
    )?.id;

export default function Export() {
  const [sample, setSample] = useState<string | undefined>(chosenValue);
  const [ticks, setTicks] = useState<Record<string, boolean>>({});
  const [side, setSide] = useState('contents');
  const [isBusy, setBusy] = useState(false);
  const { material, isReady } = useMaterial(sample);
  const isIncomplete = useAnalysis(
    ({ report, answers }) =>
      report?.problems.some(({ severity }) => severity === 'error') || answers.some(({ isStale }) => isStale),
  );
  const sections = useMemo(() => (material ? sectionsOf(material) : []), [material]);
  const draft = useMemo(
    () =>
      material &&
      buildDocument(
        material,
        sections.filter((section) => isTicked(section, ticks)),
      ),
    [material, sections, ticks],
  );
  const estimates = material ? estimatesOf(material.report) : [];
  async function run(write: (document: Document) => Promise<void>) {
    setBusy(true);
    await orComplain(drawn(draft!).then(write), 'The report');
    setBusy(false);
  }
  return (
    <Dialog title="Export a report">
      <div className={side === 'words' ? 'export writing' : 'export'}>
        <div className="stack tight">
          {isIncomplete && (
            <p className="problem warning">
              The worksheet has errors or missing values, so some results will be left out. The report will
              say so.
            </p>
          )}
          <div className="formats">
            {FORMATS.map(([label, write], index) => (
              <button
                key={label}
                className={index ? undefined : 'primary'}
                disabled={!isReady || isBusy}
                onClick={() => run(write)}
              >
                {label}
              </button>
            ))}
          </div>
          <Tabs label="The report" options={SIDES} value={side} onChange={setSide}>
            {side === 'words' ? (
              <WriteUp today={today()} />
            ) : (
              <div className="stack tight">
                <fieldset className="sections">
                  <legend>Include</legend>
                  {sections
                    .toSorted((a, b) => Number(b.isUsual) - Number(a.isUsual))
                    .map((section) => (
                      <Checkbox
                        key={section.title}
                        checked={isTicked(section, ticks)}
                        onToggle={(on) => setTicks({ ...ticks, [section.title]: on })}
                      >
                        {section.title}
                      </Checkbox>
                    ))}
                </fieldset>
                {estimates.length > 1 && (
                  <label className="actions inline">
                    Work through
                    <select
                      value={sample ?? (hasParts(material!) ? '' : mainResult(material!)?.id)}
                      onChange={({ target }) => setSample(target.value)}
                    >
                      {hasParts(material!) && <option value="">Each part’s main result</option>}
                      {estimates.map((each) => (
                        <option key={each.id} value={each.id}>
                          {nameIn(undefined, each)}
                        </option>
                      ))}
                    </select>
                  </label>
                )}
              </div>
            )}
          </Tabs>
          <button className="quiet small" onClick={saveToFile}>
            Save the worksheet as a file
          </button>
          <button className="quiet small" onClick={() => show({ dialog: 'share' })}>
            QR code, embed or exercise…
          </button>
          <p className="muted" role="status">
            {isBusy ? 'Writing the report…' : !isReady && 'Finishing the Monte Carlo check…'}
          </p>
        </div>
        <ReportPreview draft={draft} />
      </div>
    </Dialog>
  );
}
