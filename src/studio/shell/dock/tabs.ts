import { create } from "zustand";
import type { Project } from "../../../model/schema";
import { getProject } from "../../state/project";
import { setMode, useView } from "../../state/view";
import { isPageApplicable, PAGES, listPages, type PageName, type Tab } from "./pages";

interface DockState {
  /** Undefined while the dock is collapsed. */
  tab?: Tab;
  /** The page last chosen under each tab. */
  selectedPages: Partial<Record<Tab, PageName>>;
  /** True from when the page is focused until a grid in it takes the focus, or the page loses it. */
  hasPendingFocus?: boolean;
}

export const useDock = create<DockState>(() => ({ selectedPages: {} }));

export function showTab(tab: Tab): void {
  useDock.setState({ tab });
}

/** Also switches the view, if the page is restricted to one. */
export function showPage(name: PageName): void {
  const { tab, mode } = PAGES[name];
  if (mode && mode !== useView.getState().mode) setMode(mode);
  useDock.setState(({ selectedPages }) => ({ tab, selectedPages: { ...selectedPages, [tab]: name } }));
}

export function collapseDock(): void {
  useDock.setState({ tab: undefined });
}

export function getActivePage(): PageName | undefined {
  const { tab, selectedPages } = useDock.getState();
  return tab && listPages(tab, getProject(), useView.getState().mode, selectedPages[tab]).active;
}

/** Deselects pages that do not apply to `project`, such as the catalogue of the previous one. */
export function resetInapplicablePages(project: Project): void {
  const { mode } = useView.getState();
  const applicable = Object.entries(useDock.getState().selectedPages).filter(([, name]) =>
    isPageApplicable(name, project, mode),
  );
  useDock.setState({ selectedPages: Object.fromEntries(applicable) });
}
