import type { ReactNode } from "react";
import { hasCatalogue } from "../../../model/catalogue";
import { applyPatch } from "../../../model/edits/rows";
import { withRestoration } from "../../../model/edits/settings";
import { DEFAULT_DETOUR_FACTOR } from "../../../model/geo";
import { POLICY_HELP, POLICY_LABELS, getRestorationPolicy, RESTORATIONS } from "../../../model/restoration";
import { CurrencyField } from "../equipment/CurrencySelect";
import { closeDialog } from "../../state/dialog";
import { setPreferences, useLengthUnit } from "../../state/preferences";
import { editProject, useProject } from "../../state/project";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { NumberField, SelectField, SwitchField } from "../../components/Field";
import { createRangeValidator } from "../../components/validators";
import { editSettings, LBandPriceField, OpticalSettings } from "./OpticalSettings";

const PRICES = [
  ["tail", "Tail", "A router port and its transponder: one at each end of a wavelength."],
  ["regen", "Regen", "Renews one wavelength, in both directions, before it runs out of reach."],
  ["port", "Port", "One end of a link between two routers in the same building."],
] as const;

const POLICIES = RESTORATIONS.map((policy) => [policy, POLICY_LABELS[policy]] as const);

const UNITS = [
  ["km", "Kilometres"],
  ["mi", "Miles"],
] as const;

export function ProjectSettings(): ReactNode {
  const project = useProject();
  const { settings } = project;
  const unit = useLengthUnit();
  const { costs, failures } = settings;
  return (
    <Dialog title="Project settings" wide actions={<Button onClick={closeDialog}>Done</Button>}>
      <div className="columns">
        <div>
          <h3>Optics</h3>
          <OpticalSettings />
          <NumberField
            label="Detour factor"
            help="Fibre length over straight-line distance, for spans whose length you have not set."
            value={settings.detourFactor}
            placeholder={String(DEFAULT_DETOUR_FACTOR)}
            validate={createRangeValidator(1)}
            onChange={(detourFactor) => editSettings({ detourFactor })}
          />
          <h3>Prices</h3>
          <CurrencyField />
          {PRICES.filter(([kind]) => kind === "port" || !hasCatalogue(project)).map(([kind, label, help]) => (
            <NumberField
              key={kind}
              label={label}
              help={help}
              value={costs[kind]}
              validate={createRangeValidator(0)}
              onChange={(price) => editSettings({ costs: { ...costs, [kind]: price } })}
            />
          ))}
          {settings.spectrum && (
            <NumberField
              label="Another fibre pair"
              help="Lighting it, with its amplifiers. With no price, none can be added."
              unit={`per ${unit.symbol}`}
              placeholder="none"
              value={costs.fibreKm && Number((costs.fibreKm * unit.toKm(1)).toPrecision(10))}
              validate={createRangeValidator(0)}
              onChange={(price) =>
                editSettings({ costs: applyPatch(costs, { fibreKm: price && price / unit.toKm(1) }) })
              }
            />
          )}
          {settings.spectrum && <LBandPriceField />}
        </div>
        <div>
          <h3>A design must survive</h3>
          <SwitchField
            label="Any one fibre cut"
            value={failures?.spans ?? true}
            onChange={(spans) => editSettings({ failures: { ...failures, spans } })}
          />
          <SwitchField
            label="Any one router failure"
            value={failures?.routers ?? true}
            onChange={(routers) => editSettings({ failures: { ...failures, routers } })}
          />
          <SwitchField
            label="Any one whole site"
            help="A node with all its routers and fibre. Its own traffic is lost, and all the rest must get round it."
            value={failures?.sites ?? false}
            onChange={(sites) => editSettings({ failures: applyPatch(failures ?? {}, { sites: sites || undefined }) })}
          />
          <SelectField
            label="After a failure"
            isWide
            help={POLICY_HELP[getRestorationPolicy(project)]}
            value={getRestorationPolicy(project)}
            options={POLICIES}
            onChange={(policy) => editProject("Change settings", (current) => withRestoration(current, policy))}
          />
          <h3>Headroom</h3>
          <NumberField
            label="Utilization ceiling"
            help="The design buys enough that no IP link is fuller than this, even in a failure."
            unit="%"
            value={Number((100 * (settings.maxUtilization ?? 1)).toPrecision(10))}
            validate={createRangeValidator(1, 100)}
            onChange={(percent) => editSettings({ maxUtilization: percent === 100 ? undefined : percent! / 100 })}
          />
          <SwitchField
            label="Top class survives on rerouting alone"
            help="The highest class never waits for links to move. Without classes, that is all traffic."
            value={settings.topClassSurvivesRerouting ?? false}
            onChange={(survives) => editSettings({ topClassSurvivesRerouting: survives || undefined })}
          />
          <h3>Display</h3>
          <SelectField
            label="Show lengths in"
            value={unit.symbol}
            options={UNITS}
            onChange={(lengthUnit) => setPreferences({ lengthUnit })}
          />
        </div>
      </div>
    </Dialog>
  );
}
