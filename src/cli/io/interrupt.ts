/** `timeout` and `npx` forward a signal that the process also receives directly. Repeats within this window are ignored. */
const DUPLICATE_SIGNAL_WINDOW_MS = 1000;

/** Aborts on SIGINT, SIGTERM or SIGHUP. A second signal after `DUPLICATE_SIGNAL_WINDOW_MS` terminates the process. */
export function createInterruptSignal(): AbortSignal {
  const controller = new AbortController();
  const names = ["SIGINT", "SIGTERM", "SIGHUP"];
  const onSignal = (): void => {
    controller.abort();
    setTimeout(() => names.forEach((name) => process.off(name, onSignal)), DUPLICATE_SIGNAL_WINDOW_MS).unref();
  };
  for (const name of names) process.on(name, onSignal);
  return controller.signal;
}
