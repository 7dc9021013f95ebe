import { Cable, CircleDot, Group, Spline } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { createNames } from "../../../model/names";
import { isAvailable } from "../commands/command";
import { runCommand } from "../commands/runCommand";
import { listCommands } from "../commands/registry";
import { getProject } from "../../state/project";
import { revealItems, type NetworkItem } from "../../state/selection";
import { setMode } from "../../state/view";
import { SearchDialog, type SearchChoice } from "../../components/SearchDialog";
import { KIND_NAMES, getItemTitle } from "../../components/formatting";

function listCommandChoices(): SearchChoice[] {
  return listCommands()
    .filter((command) => command.id !== "palette" && isAvailable(command))
    .map((command) => ({
      ...command,
      note: command.group,
      onSelect: () => void runCommand(command),
    }));
}

function listNetworkChoices(): SearchChoice[] {
  const project = getProject();
  const names = createNames(project);
  const toChoices = (
    kind: NetworkItem["kind"],
    icon: SearchChoice["icon"],
    rows: { id: string }[] = [],
  ): SearchChoice[] =>
    rows.map(({ id }) => {
      const label = getItemTitle({ kind, id }, project, names);
      const onSelect = (): void => {
        if (kind === "span" || kind === "link") setMode(kind === "span" ? "design" : "traffic");
        revealItems([{ kind, id }]);
      };
      return {
        id: `${kind}:${id}`,
        label,
        icon,
        note: label === id ? KIND_NAMES[kind] : `${KIND_NAMES[kind]} ${id}`,
        onSelect,
      };
    });
  return [
    ...toChoices("node", CircleDot, project.nodes),
    ...toChoices("span", Cable, project.spans),
    ...toChoices("link", Spline, project.links),
    ...toChoices("riskGroup", Group, project.riskGroups),
  ];
}

export function Palette(): ReactNode {
  const choices = useMemo(() => [...listCommandChoices(), ...listNetworkChoices()], []);
  return <SearchDialog title="Search" placeholder="Find a command, node, span or link" choices={choices} />;
}
