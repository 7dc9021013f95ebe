import "./dock.css";
import { ChevronDown } from "lucide-react";
import { useState, type KeyboardEvent, type ReactNode } from "react";
import { useShallow } from "zustand/shallow";
import { PanelErrorBoundary } from "../PanelErrorBoundary";
import { useProblems } from "../../state/problems";
import { useProjectStore } from "../../state/project";
import { useView } from "../../state/view";
import { IconButton } from "../../components/Button";
import { PAGE_CONTENTS } from "./pageContents";
import { PAGES, listPages, TAB_LABELS, TABS, type Tab } from "./pages";
import { collapseDock, showPage, showTab, useDock } from "./tabs";
import { ToolbarSlot } from "../../components/PanelToolbar";

export function Dock(): ReactNode {
  const open = useDock(({ tab }) => tab);
  const [slot, setSlot] = useState<HTMLElement | null>(null);
  return (
    <div className="dock">
      <div className="dock-bar">
        <TabStrip open={open} />
        <div className="dock-tools" ref={setSlot} />
        {open && <IconButton icon={ChevronDown} label="Fold the panel" onClick={collapseDock} />}
      </div>
      {open && (
        <ToolbarSlot value={slot}>
          <TabPanel tab={open} />
        </ToolbarSlot>
      )}
    </div>
  );
}

/** A tab's page list and its active page. */
function TabPanel({ tab }: { tab: Tab }): ReactNode {
  const mode = useView((view) => view.mode);
  const selected = useDock((dock) => dock.selectedPages[tab]);
  const listed = useProjectStore(useShallow(({ project }) => listPages(tab, project, mode, selected).listed));
  const active = useProjectStore(({ project }) => listPages(tab, project, mode, selected).active);
  const Content = PAGE_CONTENTS[active];
  return (
    <div role="tabpanel" aria-labelledby={`dock-tab-${tab}`}>
      {tab !== "problems" && (
        <nav className="pages" aria-label={TAB_LABELS[tab]}>
          {listed.map((name) => (
            <button key={name} type="button" aria-current={name === active} onClick={() => showPage(name)}>
              {PAGES[name].title}
            </button>
          ))}
        </nav>
      )}
      <section id="dock-page" aria-label={PAGES[active].title} tabIndex={-1}>
        <PanelErrorBoundary key={active}>
          <Content />
        </PanelErrorBoundary>
      </section>
    </div>
  );
}

/** Not Radix's tabs: they switch on mouse down, before a field in the open panel has committed its text. */
function TabStrip({ open }: { open: Tab | undefined }): ReactNode {
  const onKeyDown = (event: KeyboardEvent, index: number): void => {
    const next = { ArrowLeft: index - 1, ArrowRight: (index + 1) % TABS.length, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    document.getElementById(`dock-tab-${TABS.at(next)}`)!.focus();
    if (open) showTab(TABS.at(next)!);
  };
  return (
    <div role="tablist" aria-label="Tables and charts">
      {TABS.map((tab, index) => (
        <button
          key={tab}
          id={`dock-tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === open}
          tabIndex={tab === (open ?? TABS[0]) ? 0 : -1}
          onClick={() => (tab === open ? collapseDock() : showTab(tab))}
          onKeyDown={(event) => onKeyDown(event, index)}
        >
          {TAB_LABELS[tab]}
          {tab === "problems" && <ProblemCount />}
        </button>
      ))}
    </div>
  );
}

function ProblemCount(): ReactNode {
  const problems = useProblems();
  const tone = problems.some(({ severity }) => severity === "error") ? "danger" : "warning";
  return problems.length > 0 && <span className={`badge ${tone}`}>{problems.length}</span>;
}
