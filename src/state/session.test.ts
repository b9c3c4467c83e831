/** One tab, through every short order of typing, reloads, a second tab and storage that fills up. */
import fc from 'fast-check';
import { afterAll, expect, test, vi } from 'vitest';
import { encodeWorksheet, readLink } from '../core/doors/files.ts';

vi.mock('./analysis.ts', () => ({ worker: { start() {} }, analyzeSheet() {} }));
vi.mock('./lull.ts', () => ({ untilLull: () => 0, noteKeystroke() {} }));
vi.mock('./persistence.ts', () => ({ noteSaved() {} }));
// A mock is kept when the modules are reset, so a reload does not load the core again.
vi.mock('../core/doors/files.ts', (actual) => actual());
vi.mock('../core/doors/report.ts', (actual) => actual());
vi.mock('../core/doors/worksheet.ts', (actual) => actual());
afterAll(() => void vi.useRealTimers().unstubAllGlobals());

const titled = (title) => ({ version: 2, title, variables: [], equations: [] });

const storage = (isFull = () => false) =>
  Object.create({
    getItem(key) {
      return this[key] ?? null;
    },
    removeItem(key) {
      delete this[key];
    },
    setItem(key, text) {
      if (isFull()) throw new DOMException('full', 'QuotaExceededError');
      this[key] = text;
    },
  });

async function run(steps) {
  let [isFull, typed, count] = [false, 'Handout', 0];
  let [listeners, page] = [{}, undefined];
  const theirs = new Set();
  const [local, location] = [storage(() => isFull), { hash: `#${encodeWorksheet(titled(typed))}` }];
  const go = (state, _, hash) => Object.assign(history, { state }) && Object.assign(location, { hash });
  const history = { state: null, pushState: go, replaceState: go };
  const addEventListener = (type, listener) => (listeners[type] = listener);
  for (const each of Object.entries({
    localStorage: local,
    sessionStorage: storage(),
    location,
    history,
    addEventListener,
  }))
    vi.stubGlobal(...each);
  const settle = () => vi.advanceTimersByTimeAsync(400);
  const savedTitles = () =>
    Object.values(local).map((text) => readLink(JSON.parse(text).fragment).worksheet.title);
  const actions = {
    async reload() {
      listeners.pagehide?.();
      vi.clearAllTimers();
      vi.resetModules();
      (await import('./session.ts')).startSession(titled('Welcome'));
      page = await import('./sheet.ts');
    },
    type: () => page.setField('title', (typed = `Mine ${++count}`)),
    settle,
    fill: () => (isFull = !isFull),
    secondTab() {
      const key = `plusminus.sheet.${history.state?.id}`;
      if (!local[key] || isFull || theirs.has(JSON.parse(local[key]).title)) return;
      const title = `Theirs ${++count}`;
      theirs.add(title);
      local[key] = JSON.stringify({ title, savedAt: count, fragment: encodeWorksheet(titled(title)) });
    },
    async awayAndBack() {
      await settle();
      const [state, hash] = [history.state, location.hash];
      page.openSheet(titled('Another'));
      await settle();
      go(state, '', hash);
      listeners.hashchange();
    },
  };
  for (const step of ['reload', 'settle', ...steps, 'reload']) {
    await actions[step]();
    expect(page.currentWorksheet().title, steps.join()).toBe(typed);
    expect(savedTitles(), steps.join()).toEqual(expect.arrayContaining([...theirs]));
  }
}

const STEPS = ['type', 'settle', 'reload', 'fill', 'secondTab', 'awayAndBack'];
vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
performance.getEntriesByType = () => [{ type: 'reload' }];

test('readings typed after two reloads and a full storage are there after a third', () =>
  run(['type', 'reload', 'reload', 'fill', 'type', 'settle']));

test('no order loses what this tab typed, or what another saved', async () => {
  for (const first of STEPS)
    for (const second of STEPS.filter((step) => step !== first)) await run(['type', first, second, 'type']);
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...STEPS), { minLength: 6, maxLength: 12 }), run),
    { numRuns: 15 },
  );
});
