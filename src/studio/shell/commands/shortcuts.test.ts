import { afterEach, expect, test, vi } from "vitest";

afterEach(() => vi.unstubAllGlobals());

/** Whether Ctrl and a key, pressed inside an element that matches `selector`, run their command. */
async function isHandledIn(selector: string, key: string): Promise<boolean> {
  const target = Object.assign(new EventTarget(), { closest: (selectors) => selectors.includes(selector) });
  vi.stubGlobal("window", target).stubGlobal("navigator", { userAgent: "" });
  vi.stubGlobal("document", {}).stubGlobal("HTMLInputElement", class {});
  const { listenForShortcuts } = await import("./shortcuts");
  const run = vi.fn();
  listenForShortcuts([{ shortcuts: [`mod+${key}`], run }]);
  target.dispatchEvent(Object.assign(new Event("keydown"), { key, ctrlKey: true }));
  return run.mock.calls.length > 0;
}

test.each(["input", "[role=grid]"])("a solve can be started and stopped from %s", async (selector) => {
  expect([await isHandledIn(selector, "enter"), await isHandledIn(selector, ".")]).toEqual([true, true]);
});

test("the undo shortcut is left to a text field, but runs the command in a grid", async () => {
  expect([await isHandledIn("input", "z"), await isHandledIn("[role=grid]", "z")]).toEqual([false, true]);
});
