import { Scissors } from "lucide-react";
import type { ReactNode } from "react";
import { countWavelengthsBySpan } from "../../render/map/bundles";
import { minBy } from "../../model/collections";
import { useDisplayedDesign } from "../state/results/displayedDesign";
import { toggleItemFailure } from "../state/results/itemFailures";
import { useProject } from "../state/project";
import { Button } from "../components/Button";
import { useNames } from "../components/formatting";

/** An onboarding button that cuts the span with the most wavelength-kilometres. */
export function OnboardingPrompt(): ReactNode {
  const names = useNames();
  const wavelengths = countWavelengthsBySpan(useDisplayedDesign()?.links ?? []);
  const id = minBy(useProject().spans, (span) => -span.km * (wavelengths.get(span.id) ?? 0))?.id;
  if (id === undefined) return null;
  return (
    <p className="invitation floating">
      <Button variant="primary" icon={Scissors} onClick={() => toggleItemFailure({ kind: "span", id })}>
        Cut {names.span(id)}
      </Button>
      or click any other fibre
    </p>
  );
}
