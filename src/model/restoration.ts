import type { Project, Restoration } from "./schema";

/** Which wavelengths may move after a failure. */
export function getRestorationPolicy({ settings }: Project): Restoration {
  return settings.restoration ?? "all";
}

/** The strictest first. A design for one is valid under those after it. */
export const RESTORATIONS: readonly Restoration[] = ["none", "broken", "all"];

export const POLICY_LABELS: Record<Restoration, string> = {
  none: "No wavelength moves",
  broken: "Broken wavelengths move",
  all: "Any wavelength may move",
};

export const POLICY_HELP: Record<Restoration, string> = {
  none: "IP links are fixed, as most operators build them. Traffic is only rerouted.",
  broken: "Spare equipment lights new wavelengths, and no working one is touched.",
  all: "Working wavelengths may be torn down too, to free their equipment. It costs least.",
};

/** The policy that the saved design follows. Fixed-link algorithms imply "none", whatever the settings allow. */
export function getDesignPolicy(project: Project): Restoration {
  return ["legacy", "pure-ip"].includes(project.design?.algorithm ?? "") ? "none" : getRestorationPolicy(project);
}
