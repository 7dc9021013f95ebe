import { create } from "zustand";

export interface NoticeAction {
  label: string;
  run(): unknown;
}

export interface Notice {
  message: string;
  tone: "info" | "error";
  actions?: NoticeAction[];
  progress?: string;
  /** Dismissed when another project opens. */
  isProjectScoped?: boolean;
}

const MIN_INFO_DURATION_MS = 6000;
const DURATION_MS_PER_CHARACTER = 70;
const MAX_VISIBLE_NOTICES = 3;

export const useNotices = create<{ notices: Notice[] }>(() => ({ notices: [] }));

/** Shows a message over the map. An error stays until it is dismissed. */
export function notify(message: string, tone: Notice["tone"] = "info"): void {
  const notice = addNotice({ message, tone });
  if (tone === "info")
    setTimeout(() => dismissNotice(notice), Math.max(MIN_INFO_DURATION_MS, DURATION_MS_PER_CHARACTER * message.length));
}

/** Shows `notice` until the user picks an action or dismisses it. Returns a function that dismisses it. */
export function showPersistentNotice(notice: Notice): () => void {
  addNotice(notice);
  return () => dismissNotice(notice);
}

/** Shows `message` until `task` settles. */
export async function notifyDuring<Value>(message: string, task: Promise<Value>): Promise<Value> {
  const notice = addNotice({ message, tone: "info" });
  try {
    return await task;
  } finally {
    dismissNotice(notice);
  }
}

/** Shows `message` with the progress of `task` and a Stop button. Resolves to undefined if the user stops it. */
export async function notifyUntilStopped<Value>(
  message: string,
  task: (signal: AbortSignal, reportProgress: (progress: string) => void) => Promise<Value>,
): Promise<Value | undefined> {
  const controller = new AbortController();
  let notice = addNotice({ message, tone: "info", actions: [{ label: "Stop", run: () => controller.abort() }] });
  const reportProgress = (progress: string): void => {
    const before = notice;
    notice = { ...before, progress };
    useNotices.setState(({ notices }) => ({ notices: notices.map((other) => (other === before ? notice : other)) }));
  };
  try {
    const value = await task(controller.signal, reportProgress);
    return controller.signal.aborted ? undefined : value;
  } catch (error) {
    if (controller.signal.aborted) return undefined;
    throw error;
  } finally {
    dismissNotice(notice);
  }
}

export function dismissNotice(notice: Notice): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((other) => other !== notice) }));
}

export function dismissProjectNotices(): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter(({ isProjectScoped }) => !isProjectScoped) }));
}

function addNotice(notice: Notice): Notice {
  const all = [...useNotices.getState().notices.filter(({ message }) => message !== notice.message), notice];
  // A notice with actions is never evicted, since they may be available nowhere else.
  useNotices.setState({
    notices: all.filter(({ actions }, index) => actions || index >= all.length - MAX_VISIBLE_NOTICES),
  });
  return notice;
}
