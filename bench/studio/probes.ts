import type { Page } from "@playwright/test";

/** Matches once every stage of the failure timeline has its figure. */
export const RECOVERED = '.timeline[aria-busy="false"]';

interface Drawn {
  renderedPosition(): { x: number; y: number };
  renderedMidpoint(): { x: number; y: number };
  isNode(): boolean;
}

/** Cytoscape registers itself on its container. */
type Container = HTMLElement & { _cyreg: { cy: { elements(selector: string): { toArray(): Drawn[] } } } };

/** The page coordinates of everything of one kind on the map, or of the one with an id. */
export async function getPoints(page: Page, kind: "node" | "span" | "link", id?: string): Promise<[number, number][]> {
  const selector = `[kind = "${kind}"]${id === undefined ? "" : `[itemId = "${id}"]`}`;
  return page.locator(".network").evaluate((container: Container, wanted) => {
    const { left, top } = container.getBoundingClientRect();
    return container._cyreg.cy
      .elements(wanted)
      .toArray()
      .map((element): [number, number] => {
        const { x, y } = element.isNode() ? element.renderedPosition() : element.renderedMidpoint();
        return [left + x, top + y];
      });
  }, selector);
}

/** Starts timing. The function it returns gives the length of each main-thread task over 50 ms since. */
export async function watchLongTasks(page: Page): Promise<() => Promise<number[]>> {
  const lengths = await page.evaluateHandle(() => {
    const found: number[] = [];
    new PerformanceObserver((list) => found.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: "longtask",
    });
    return found;
  });
  return () => lengths.jsonValue();
}

/** Milliseconds from the next event of a type until the frame after `isShown`, a CSS selector, first matches. */
export async function measureTimeToShow(
  page: Page,
  eventType: string,
  act: () => Promise<void>,
  isShown = "body",
): Promise<number> {
  const timing = await page.evaluateHandle(
    ([type, selector]) => ({
      elapsedMs: new Promise<number>((resolve) => {
        const startAt = ({ timeStamp }: Event): void => {
          const onFrame = (): void => {
            if (document.querySelector(selector)) setTimeout(() => resolve(performance.now() - timeStamp));
            else requestAnimationFrame(onFrame);
          };
          requestAnimationFrame(onFrame);
        };
        window.addEventListener(type, startAt, { once: true, capture: true });
      }),
    }),
    [eventType, isShown],
  );
  await act();
  return timing.evaluate(({ elapsedMs }) => elapsedMs);
}

/** Milliseconds since the page was asked for, once a part of it no longer holds some text. */
export async function measureTimeUntilGone(page: Page, selector: string, text: string): Promise<number> {
  const elapsedMs = await page.waitForFunction(
    ([part, awaited]) => (document.querySelector(part)!.textContent.includes(awaited) ? 0 : performance.now()),
    [selector, text],
  );
  return elapsedMs.jsonValue();
}

/** Milliseconds from asking for an address until the frame after `isShown` first matches. */
export async function measureLoadTime(page: Page, address: string, isShown: string): Promise<number> {
  await page.addInitScript((selector) => {
    const onFrame = (): void => {
      if (document.querySelector(selector)) setTimeout(() => performance.mark("shown"));
      else requestAnimationFrame(onFrame);
    };
    requestAnimationFrame(onFrame);
  }, isShown);
  await page.goto(address);
  const panelText = await page.waitForFunction(() => performance.getEntriesByName("shown").at(0)?.startTime);
  return (await panelText.jsonValue())!;
}

/** Milliseconds from the next event of a type until the panel compares a new design, within 1% of its bound, with the old. */
export async function measureReplanTime(page: Page, eventType: string, act: () => Promise<void>): Promise<number> {
  const start = await page.evaluateHandle((type) => {
    const times = { startMs: NaN, hasLeft: false };
    window.addEventListener(type, ({ timeStamp }) => (times.startMs = timeStamp), { once: true, capture: true });
    return times;
  }, eventType);
  await act();
  const elapsed = await page.waitForFunction((times) => {
    const isCompared = document.querySelector('[aria-label="Since the edit"]') !== null;
    times.hasLeft ||= !isCompared;
    const gap = parseFloat(document.querySelector('.answer [aria-label="Gap"]')?.textContent ?? "");
    return times.hasLeft && isCompared && gap <= 1 && performance.now() - times.startMs;
  }, start);
  return (await elapsed.jsonValue()) as number;
}

const FRAMES = 150;

/** Moves something on every frame, by dragging the map or by scrolling the table, and counts the frames. */
export function measureFrameRate(page: Page, motion: "pan" | "scroll"): Promise<number> {
  return page.evaluate(
    async ([kind, frames]) => {
      const target = document.querySelector(kind === "pan" ? ".network canvas" : "[role=grid]")!;
      const mouse = (type: string, frame: number): boolean =>
        target.dispatchEvent(
          new MouseEvent(type, {
            bubbles: true,
            buttons: 1,
            clientX: 90 + 300 * Math.sin(frame / 20) ** 2,
            clientY: 70 + 120 * Math.sin(frame / 30) ** 2,
          }),
        );
      if (kind === "pan") mouse("mousedown", 0);
      const startMs = performance.now();
      for (let frame = 1; frame <= frames; frame++) {
        if (kind === "pan") mouse("mousemove", frame);
        else target.scrollTop += 100;
        await new Promise(requestAnimationFrame);
      }
      const rate = (1000 * frames) / (performance.now() - startMs);
      if (kind === "pan") mouse("mouseup", frames);
      return Math.round(rate);
    },
    [motion, FRAMES] as const,
  );
}

/** The page's own heap, after a full collection. */
export async function measureHeapMb(page: Page): Promise<number> {
  const session = await page.context().newCDPSession(page);
  await session.send("HeapProfiler.collectGarbage");
  const { usedSize } = await session.send("Runtime.getHeapUsage");
  await session.detach();
  return Number((usedSize / 2 ** 20).toFixed(1));
}
