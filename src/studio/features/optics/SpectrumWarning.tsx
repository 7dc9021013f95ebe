import "./optics.css";
import { type ReactNode } from "react";
import { limitSpectrum } from "../../../model/edits/settings";
import { solve } from "../solve/solve";
import { spectrumWarningQuery } from "../../state/queries";
import { editProject } from "../../state/project";
import { LinkButton } from "../../components/Button";

/** Warns that a design with no spectrum limit would not fit in the fibre. */
export function SpectrumWarning(): ReactNode {
  const warning = spectrumWarningQuery.use().data;
  return (
    warning && (
      <p className="callout warning crowding">
        {warning}{" "}
        <LinkButton onClick={() => editProject("Limit the spectrum", limitSpectrum) && void solve()}>
          Design within the C band
        </LinkButton>
      </p>
    )
  );
}
