import { useState, type ReactNode } from "react";
import { hasOsnrLimits, hasCatalogue, hasOptics } from "../../../model/catalogue";
import { applyPatch } from "../../../model/edits/rows";
import { limitSpectrum, applyLinePatch, updateSettings } from "../../../model/edits/settings";
import { isAssumedValue } from "../../../model/assumedValues";
import type { LineSystem, Settings } from "../../../model/schema";
import { DEFAULT_LINE } from "../../../optics/gnModel";
import { getCostsWithLBand } from "../../../optics/lBand";
import { showPage } from "../../shell/dock/tabs";
import { closeDialog } from "../../state/dialog";
import { useLengthUnit } from "../../state/preferences";
import { editProject, useProject } from "../../state/project";
import { Button } from "../../components/Button";
import { NumberField, SwitchField } from "../../components/Field";
import { createRangeValidator, validatePositive } from "../../components/validators";
import { LineFields, SPAN_LINE_FIELDS } from "./LineFields";

export function editSettings(patch: Partial<Settings>): void {
  editProject("Change settings", (project) => updateSettings(project, patch));
}

/**
 * Wavelength and spectrum settings. With no catalogue and no spectrum limit, only the rate and the reach are expanded.
 */
export function OpticalSettings(): ReactNode {
  const project = useProject();
  const { settings } = project;
  const unit = useLengthUnit();
  const [isCollapsible] = useState(!hasOptics(project));
  const line = {
    lines: [settings.line],
    inherited: DEFAULT_LINE,
    onChange: (patch: Partial<LineSystem>) => editSettings({ line: applyLinePatch(settings.line, patch) }),
  };
  const advancedFields = (
    <>
      <div className="settings-action">
        <Button onClick={showCatalogue}>
          {hasCatalogue(project) ? "Edit the catalogue" : "Choose from a catalogue of transceivers"}
        </Button>
      </div>
      <SpectrumFields spectrum={settings.spectrum} />
    </>
  );
  return (
    <>
      {!hasCatalogue(project) && (
        <NumberField
          label="Reach"
          help="How far a wavelength travels before it needs a regen."
          unit={unit.symbol}
          value={unit.fromKm(settings.reachKm)}
          validate={validatePositive}
          onChange={(reach) => editSettings({ reachKm: unit.toKm(reach!) })}
        />
      )}
      <NumberField
        label={hasCatalogue(project) ? "Port rate" : "Wavelength rate"}
        unit="Gbps"
        value={settings.wavelengthGbps}
        validate={validatePositive}
        onChange={(wavelengthGbps) => editSettings({ wavelengthGbps })}
      />
      {isCollapsible ? (
        <details className="settings-more">
          <summary>More optics</summary>
          {advancedFields}
        </details>
      ) : (
        advancedFields
      )}
      {hasOsnrLimits(project) && (
        <>
          <LineFields {...line} fields={["marginDb"]} />
          <details className="settings-more">
            <summary>Line system</summary>
            <LineFields {...line} fields={[...SPAN_LINE_FIELDS, "terminalOsnrDb"]} />
          </details>
        </>
      )}
    </>
  );
}

export function LBandPriceField(): ReactNode {
  const project = useProject();
  const unit = useLengthUnit();
  const costs = getCostsWithLBand(project);
  const price = Number((costs.lBandKm * unit.toKm(1)).toPrecision(10));
  const isAssumed = isAssumedValue(costs, "lBandKm");
  return (
    <NumberField
      label="L-band amplifiers"
      help={`For each fibre pair that uses more than the C band.${isAssumed ? " This price is assumed." : ""}`}
      unit={`per ${unit.symbol}`}
      placeholder={isAssumed ? String(Number(price.toPrecision(2))) : undefined}
      value={isAssumed ? undefined : price}
      validate={createRangeValidator(0)}
      onChange={(newPrice) =>
        editSettings({ costs: applyPatch(project.settings.costs, { lBandKm: newPrice && newPrice / unit.toKm(1) }) })
      }
    />
  );
}

function showCatalogue(): void {
  closeDialog();
  showPage("catalogue");
}

function SpectrumFields({ spectrum }: Pick<Settings, "spectrum">): ReactNode {
  return (
    <>
      <SwitchField
        label="Limit the spectrum"
        help="Every wavelength gets slots of its own, and a full span needs another fibre pair."
        value={spectrum !== undefined}
        onChange={(isLimited) =>
          isLimited ? editProject("Limit the spectrum", limitSpectrum) : editSettings({ spectrum: undefined })
        }
      />
      {spectrum && (
        <>
          <NumberField
            label="Band"
            help="The C band is 4,800 GHz, and C+L twice that. Beyond 4,800 GHz a fibre pair needs L-band amplifiers, at their own price."
            unit="GHz"
            value={spectrum.bandGhz}
            validate={validatePositive}
            onChange={(bandGhz) => editSettings({ spectrum: { ...spectrum, bandGhz: bandGhz! } })}
          />
          <NumberField
            label="Slot"
            unit="GHz"
            value={spectrum.slotGhz}
            validate={validatePositive}
            onChange={(slotGhz) => editSettings({ spectrum: { ...spectrum, slotGhz: slotGhz! } })}
          />
        </>
      )}
    </>
  );
}
