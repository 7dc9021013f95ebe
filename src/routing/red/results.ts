import type { OverlayLink } from "../network/results";

export interface OverlayView {
  bigNodes: string[];
  /** The overlay links that the saved routing holds tunnels for. */
  links: OverlayLink[];
}

/** One switch's rules. A big node has the first two tables, and a little node the third. */
export interface SwitchTables {
  node: string;
  big: boolean;
  nextHops: { destination: string; via: string; share: number }[];
  /** Push `label` and send on `link`. The next big node pops it. */
  tunnels: { via: string; label: number; link: string; share: number }[];
  labels: { label: number; link: string }[];
  rules: number;
  maxRules?: number;
  /** The limits at this switch, and the size of its largest table of each kind. */
  k1: number;
  k2: number;
  k1Used: number;
  k2Used: number;
}
