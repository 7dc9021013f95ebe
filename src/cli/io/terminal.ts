const ERASE_LINE = "\r\x1b[K";
const MAX_PRINTED_LINES = 12;

let progress: { activity: string; startMs: number; timer: NodeJS.Timeout } | undefined;

/** Runs `work` with a progress line on standard error, if that is a terminal. */
export async function withProgress<Result>(work: () => Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return work();
  progress = { activity: "Working", startMs: Date.now(), timer: setInterval(drawProgress, 1000) };
  try {
    return await work();
  } finally {
    clearInterval(progress.timer);
    clearProgress();
    progress = undefined;
  }
}

export function showProgress(activity: string): void {
  if (progress) progress.activity = activity;
  drawProgress();
}

function drawProgress(): void {
  if (!progress) return;
  const line = `${Math.round((Date.now() - progress.startMs) / 1000)} s  ${progress.activity}`;
  process.stderr.write(ERASE_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (progress) process.stderr.write(ERASE_LINE);
}

/** Prints a summary or a warning to standard error, so that it never mixes with results. */
export function printMessage(text: string): void {
  clearProgress();
  console.error(text);
}

/** Prints up to `MAX_PRINTED_LINES` lines, then the count of the rest. */
export function printTruncated(lines: readonly string[]): void {
  for (const line of lines.slice(0, MAX_PRINTED_LINES)) printMessage(line);
  if (lines.length > MAX_PRINTED_LINES) printMessage(`and ${lines.length - MAX_PRINTED_LINES} more`);
}

/** The first row is the header. */
export function printTable(rows: string[][]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  for (const row of rows) {
    const cells = row.map((cell, column) => cell.padEnd(widths[column]));
    printMessage(cells.join("   ").trimEnd());
  }
}
