import { create } from 'zustand';

export interface Notice {
  /** A new notice replaces an older one with the same key. */
  key: string;
  message: string;
  /** A problem stays until it is dismissed. Anything else fades. */
  isProblem?: boolean;
  action?: { label: string; run(): void };
}

const FADE_MS = 7000;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

function remove(test: (notice: Notice) => boolean): void {
  const { notices } = useNotices.getState();
  if (notices.some(test)) useNotices.setState({ notices: notices.filter((each) => !test(each)) });
}

export const dismiss = (key: string): void => remove((notice) => notice.key === key);

export function notify(notice: Notice): void {
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ key }) => key !== notice.key), notice],
  }));
  if (!notice.isProblem) setTimeout(() => remove((each) => each === notice), FADE_MS);
}

export const tell = (message: string, action?: Notice['action']): void =>
  notify({ key: 'done', message, action });

export const complain = (key: string, message: string, action?: Notice['action']): void =>
  notify({ key, message, action, isProblem: true });
