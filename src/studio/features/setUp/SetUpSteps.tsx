import type { ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { hasCatalogue } from "../../../model/catalogue";
import { REACH_TOLERANCE_KM } from "../../../model/project";
import { MAX_ROUTERS_PER_NODE, type Project } from "../../../model/schema";
import { useLengthUnit } from "../../state/preferences";
import { Button } from "../../components/Button";
import { NumberField, SelectField } from "../../components/Field";
import { validatePositive, createIntegerValidator } from "../../components/validators";
import { isSplitByReach, computeRequiredReachKm, type SetUp } from "./setUp";

interface StepProps {
  project: Project;
  setUp: SetUp;
  onChange(changes: Partial<SetUp>): void;
}

const GENERATED = [
  ["gravity", "Generate: gravity"],
  ["uniform", "Generate: uniform"],
] as const;

const TRAFFIC_HELP = {
  keep: "The project's own demands stay as they are.",
  gravity: "Bigger sites exchange more: by their weights, or else the population near them, or else a made-up size.",
  uniform: "Every pair of sites exchanges the same.",
};

export function TrafficStep({ project: { demands }, setUp: { traffic, totalGbps }, onChange }: StepProps): ReactNode {
  const options =
    demands.length > 0 ? [["keep", `Keep ${formatCount(demands.length, "demand")}`] as const, ...GENERATED] : GENERATED;
  return (
    <section>
      <h3>Traffic</h3>
      <SelectField
        label="Demands"
        help={TRAFFIC_HELP[traffic]}
        value={traffic}
        options={options}
        onChange={(value) => onChange({ traffic: value })}
      />
      {traffic !== "keep" && (
        <NumberField
          label="Total traffic"
          unit="Gbps"
          value={totalGbps}
          validate={validatePositive}
          onChange={(gbps) => onChange({ totalGbps: gbps })}
        />
      )}
    </section>
  );
}

export function EquipmentStep(step: StepProps): ReactNode {
  const { project, setUp, onChange } = step;
  return (
    <section>
      <h3>Equipment</h3>
      <NumberField
        label="Routers per new site"
        help="With two, a site survives a router failure."
        value={setUp.routers}
        validate={createIntegerValidator(1, MAX_ROUTERS_PER_NODE)}
        onChange={(count) => onChange({ routers: count })}
      />
      {!hasCatalogue(project) && <ReachField {...step} />}
      {project.spans.length === 0 && (
        <p className="callout warning">
          There is no fibre yet. A span is laid along each IP link, with a guessed length where the link states none.
        </p>
      )}
    </section>
  );
}

function ReachField({ project, setUp: { sites, reachKm }, onChange }: StepProps): ReactNode {
  const { spans, settings } = project;
  const unit = useLengthUnit();
  const tooLong = spans.filter(({ km }) => km > reachKm + REACH_TOLERANCE_KM);
  const requiredReachKm = computeRequiredReachKm(project);
  const isRaised = reachKm === requiredReachKm && reachKm > settings.reachKm && isSplitByReach(project, sites);
  return (
    <>
      <NumberField
        label="Optical reach"
        help="How far a wavelength goes without a regen."
        unit={unit.symbol}
        value={unit.fromKm(reachKm)}
        validate={validatePositive}
        onChange={(reach) => onChange({ reachKm: unit.toKm(reach!) })}
      />
      {tooLong.length > 0 && (
        <div className="callout warning">
          <p>No wavelength can cross {formatCount(tooLong.length, "span")} beyond this reach.</p>
          <Button onClick={() => onChange({ reachKm: requiredReachKm })}>Use {unit.format(requiredReachKm)}</Button>
        </div>
      )}
      {isRaised && (
        <div className="callout warning">
          <p>
            Raised to cross the longest span: at {unit.format(settings.reachKm)}, some sites could not reach each other.
            It holds for every span, so expect few regens.
          </p>
          <Button onClick={() => onChange({ reachKm: settings.reachKm })}>Keep {unit.format(settings.reachKm)}</Button>
        </div>
      )}
    </>
  );
}

export function CapacityStep({ project: { links }, setUp: { linkGbps }, onChange }: StepProps): ReactNode {
  const hasLinks = links.length > 0;
  return (
    <section>
      <h3>Capacities</h3>
      <NumberField
        label="Every IP link"
        help={
          hasLinks ? "Leave this empty to keep each link's own capacity." : "One IP link is made over each fibre span."
        }
        unit="Gbps"
        placeholder={hasLinks ? "Its own" : undefined}
        value={linkGbps}
        validate={validatePositive}
        onChange={(gbps) => onChange({ linkGbps: gbps })}
      />
    </section>
  );
}
