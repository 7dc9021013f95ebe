import type { ReactNode } from "react";
import { listCommands } from "../commands/registry";
import { formatShortcut } from "../commands/shortcuts";
import { Dialog } from "../../components/Dialog";
import "./help.css";

const TERMS = {
  "Design view (Sox)": "Buys the fewest tails and regens that survive any one fibre cut or router failure.",
  "Traffic view": "Routes traffic on the IP links that you have: by shortest paths, tuned metrics, segments or Red.",
  Red: "Routing for a network in which only some switches are smart.",
  "Stages of recovery":
    "Local recovery (fast reroute) takes milliseconds, and rerouting seconds. Relief then eases overloads, and links move in minutes.",
  "Wavelength (λ)": "One channel of light through the fibre. An IP link is one or more of them between two routers.",
  Tail: "A router port and its transponder. A wavelength needs one at each end.",
  Regen: "Renews a wavelength before it runs out of optical reach.",
  Scenario: "The network with nothing down, or with one planned failure.",
  "Bound and gap": "No design can cost less than the bound. The gap is how far above it this one is.",
  "Big node": "A switch that splits traffic by destination. Little nodes only follow tunnels.",
  Overlay: "The links between big nodes. Each is carried by one or more tunnels.",
};

export function Help(): ReactNode {
  return (
    <Dialog title="Terms and shortcuts" wide>
      <div className="help" tabIndex={0} role="group" aria-label="Terms and shortcuts">
        <dl className="help-terms">
          {Object.entries(TERMS).map(([term, meaning]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd className="muted">{meaning}</dd>
            </div>
          ))}
        </dl>
        <dl className="help-shortcuts" aria-label="Shortcuts">
          {listCommands()
            .filter(({ shortcuts }) => shortcuts)
            .map(({ id, label, shortcuts }) => (
              <div key={id}>
                <dt>{label}</dt>
                <dd>
                  <kbd>{formatShortcut(shortcuts![0])}</kbd>
                </dd>
              </div>
            ))}
        </dl>
      </div>
      <p className="muted">
        The methods follow J. Gossels, <cite>Joint Optimization for Robust Network Design and Operation</cite>{" "}
        (Princeton, 2020). Maps are from Natural Earth and the US Census Bureau, and cities from GeoNames (CC BY 4.0).
      </p>
    </Dialog>
  );
}
