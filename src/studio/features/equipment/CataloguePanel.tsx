import { ChevronDown } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { describeAssumedPrices } from "../../../studies/assumptions/assumedInputs";
import { addPreset } from "../../../model/edits/catalogue";
import { PRESETS } from "../../../model/presets";
import type { Command } from "../../shell/commands/command";
import { useInputs } from "../../state/inputs";
import { useLengthUnit } from "../../state/preferences";
import { editProject } from "../../state/project";
import { Button } from "../../components/Button";
import { Menu, MenuItem } from "../../components/Menu";
import { EditableTable } from "../../components/grid/EditableTable";
import { createCatalogueTable } from "./catalogueTable";

const PRESET_COMMANDS = Object.values(PRESETS).map((preset): Command => ({
  id: preset.id,
  label: `${preset.id}: ${preset.modes.map(({ id }) => id).join(", ")}`,
  group: "Edit",
  run: () => void editProject(`Add ${preset.id}`, (project) => addPreset(project, preset)),
}));

export function CataloguePanel(): ReactNode {
  const project = useInputs();
  const unit = useLengthUnit();
  const table = useMemo(() => createCatalogueTable(project, unit), [project, unit]);
  const assumedPricesNote = describeAssumedPrices(project);
  return (
    <div className="with-footer">
      <EditableTable
        label="Catalogue"
        table={table}
        empty="No catalogue, so every wavelength has the rate and reach of the project settings. Add a preset to begin."
      />
      <div className="footer">
        <Menu
          trigger={
            <Button>
              Add a preset <ChevronDown size={14} aria-hidden />
            </Button>
          }
        >
          {PRESET_COMMANDS.map((command) => (
            <MenuItem key={command.id} command={command} />
          ))}
        </Menu>
        <span className="muted">
          {assumedPricesNote
            ? `${assumedPricesNote} Enter your own here, and fibre's in the project settings.`
            : "The presets' modes are public, and their prices are invented."}
        </span>
      </div>
    </div>
  );
}
