import { hasCatalogue } from "../model/catalogue";
import { InputError } from "../model/errors";
import { getRestorationPolicy, RESTORATIONS } from "../model/restoration";
import type { Project, Restoration } from "../model/schema";
import { canReconfigureLinks, type Algorithm, type DesignOptions } from "./options";

/** The strictest restoration policy that each algorithm's designs satisfy. */
const STRICTEST_POLICY: Record<Algorithm, Restoration> = {
  auto: "none",
  optimal: "all",
  greedy: "all",
  simple: "all",
  legacy: "none",
  "pure-ip": "none",
  "pure-optical": "all",
  separate: "all",
};

/** Returns `policy` and the stricter policies, whose designs also satisfy it. */
export function listCompatiblePolicies(policy: Restoration): Restoration[] {
  return RESTORATIONS.slice(0, RESTORATIONS.indexOf(policy) + 1);
}

/** Throws an InputError if the algorithm does not support a project setting or an option. */
export function validateDesignOptions(project: Project, { algorithm, repeatable, pathStretch }: DesignOptions): void {
  const policy = getRestorationPolicy(project);
  const optics = hasCatalogue(project)
    ? "a catalogue of transceivers"
    : project.settings.spectrum && "a limit on spectrum";
  const rejectIf = (subject: string, feature: string | false | undefined, remedy: string): void => {
    if (feature) throw new InputError(`${subject} cannot honour ${feature}. ${remedy}.`);
  };
  const subject = `The "${algorithm}" algorithm`;
  const ofPolicy = `the restoration policy "${policy}"`;
  rejectIf(subject, !listCompatiblePolicies(policy).includes(STRICTEST_POLICY[algorithm]) && ofPolicy, 'Use "auto"');
  // Fixed-link baselines choose among fibre paths for a single rate and reach.
  rejectIf(subject, !canReconfigureLinks(algorithm) && optics, 'Use "auto" or "optimal"');
  rejectIf(subject, repeatable && algorithm !== "auto" && "a repeatable run", 'Use "auto"');
  rejectIf(
    "A limit on path stretch",
    algorithm === "auto" && policy === "none" && pathStretch !== undefined && ofPolicy,
    "Leave it out",
  );
  if (!project.settings.topClassSurvivesRerouting || policy === "none" || !canReconfigureLinks(algorithm)) return;
  const feature = optics || (policy === "broken" && ofPolicy) || (repeatable && "a repeatable run");
  rejectIf("Protecting the top class by rerouting alone", feature, "Turn that off");
}
