import { ChevronDown, Download, Library } from "lucide-react";
import type { ReactNode } from "react";
import type { CommandGroup } from "./commands/command";
import { CommandButton } from "./commands/CommandButton";
import { listCommandsInGroup } from "./commands/registry";
import { formatShortcut } from "./commands/shortcuts";
import { SaveStatus } from "../features/storage/SaveStatus";
import { editProject, useProjectStore } from "../state/project";
import { isRunning, useRuns } from "../state/runs";
import { RESULT_KIND_BY_MODE, setMode, useView } from "../state/view";
import { Button } from "../components/Button";
import { DraftInput } from "../components/Field";
import { Menu, MenuItem, MenuSeparator, Submenu } from "../components/Menu";
import { SegmentedControl } from "../components/SegmentedControl";

const MODES = [
  ["design", "Design", "What to buy, and where, to survive any failure"],
  ["traffic", "Traffic", "How to route on the IP links that you have"],
] as const;

export function TopBar(): ReactNode {
  const name = useProjectStore(({ project }) => project.name);
  const undoLabel = useProjectStore(({ past }) => past.at(-1)?.label);
  const redoLabel = useProjectStore(({ future }) => future.at(-1)?.label);
  const mode = useView((view) => view.mode);
  const activity = useRuns(
    ({ [RESULT_KIND_BY_MODE[mode]]: run }) => isRunning(run) && (run.isReplan ? "replan" : "solve"),
  );
  // A re-plan starts automatically, so it must not turn Solve into Stop under the pointer.
  const isSolving = activity === "solve";
  return (
    <header className="top-bar">
      <title>{`${name} · Fenway`}</title>
      <div>
        <h1>
          <img src="./icon.svg" alt="Fenway" width={24} height={24} />
        </h1>
        <DraftInput className="project-name" aria-label="Project name" value={name} onCommit={renameProject} />
        <Menu trigger={renderMenuButton("File")}>
          <MenuItems of="File" />
          <MenuSeparator />
          <Submenu label="Examples" icon={Library}>
            <MenuItems of="Examples" />
          </Submenu>
          <Submenu label="Export" icon={Download}>
            <MenuItems of="Export" />
          </Submenu>
        </Menu>
        <Menu trigger={renderMenuButton("Edit")}>
          <MenuItems of="Edit" />
        </Menu>
        <CommandButton command="undo" disabled={!undoLabel} title={`Undo: ${undoLabel ?? "nothing"}`} />
        <CommandButton command="redo" disabled={!redoLabel} title={`Redo: ${redoLabel ?? "nothing"}`} />
        <SaveStatus />
      </div>
      <SegmentedControl label="View" value={mode} options={MODES} onChange={setMode} />
      <div>
        <CommandButton command="palette" className="search-button">
          Search <kbd aria-hidden>{formatShortcut("mod+k")}</kbd>
        </CommandButton>
        <CommandButton command="help" />
        <CommandButton command="theme" />
        <CommandButton command="solve-settings" />
        {activity === "replan" && <CommandButton command="stop" />}
        <CommandButton
          command={isSolving ? "stop" : "solve"}
          variant={isSolving ? "plain" : "primary"}
          className="solve-button"
        >
          {isSolving ? "Stop" : "Solve"}
        </CommandButton>
      </div>
    </header>
  );
}

function renameProject(name: string): void {
  if (name.trim()) editProject("Rename project", (project) => ({ ...project, name: name.trim() }));
}

function renderMenuButton(label: string): ReactNode {
  return (
    <Button variant="quiet">
      {label} <ChevronDown size={13} aria-hidden />
    </Button>
  );
}

/** Rendered when its menu opens, so each command's availability is fresh. */
function MenuItems({ of: group }: { of: CommandGroup }): ReactNode {
  return listCommandsInGroup(group).map((command) => <MenuItem key={command.id} command={command} />);
}
