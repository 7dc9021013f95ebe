export type Theme = "light" | "dark";

export interface Palette {
  sea: string;
  land: string;
  coast: string;
  border: string;
  grid: string;
  /** Nodes and their names. */
  foreground: string;
  /** Secondary names and optical nodes. */
  mutedForeground: string;
  /** The fill of hollow nodes and the halo around labels. */
  background: string;
  fibre: string;
  /** An IP link whose load is not known. */
  link: string;
  overlay: string;
  regen: string;
  /** Fibre that takes on more wavelengths after a failure. */
  restored: string;
  selected: string;
  failed: string;
  /** One colour for each step of the heatmap. */
  heat: readonly string[];
}

// The heatmap runs from blue through yellow to red, with no green, so that red-green colour blindness keeps its order.
export const PALETTES: Record<Theme, Palette> = {
  light: {
    sea: "#e3eaf0",
    land: "#fafaf8",
    coast: "#c5d0da",
    border: "#e2e4e4",
    grid: "#e9ebec",
    foreground: "#1d2937",
    mutedForeground: "#5f6c7b",
    background: "#ffffff",
    fibre: "#9aa6b3",
    link: "#6d8fb8",
    overlay: "#0b7f86",
    regen: "#0b7f86",
    restored: "#0a9aa0",
    selected: "#1c5fc4",
    failed: "#d3202b",
    heat: ["#8fbbdc", "#3f7fbf", "#ecc440", "#e8731f", "#b81f2b", "#5c1587"],
  },
  dark: {
    sea: "#0d1218",
    land: "#1a212a",
    coast: "#303c4a",
    border: "#272f3a",
    grid: "#232b35",
    foreground: "#e8edf3",
    mutedForeground: "#98a5b4",
    background: "#151b22",
    fibre: "#5d6b7c",
    link: "#6488b5",
    overlay: "#46c8c8",
    regen: "#46c8c8",
    restored: "#46c8c8",
    selected: "#8ab9ff",
    failed: "#ff6b6b",
    heat: ["#3d658f", "#4f9be0", "#f6e06a", "#f58d33", "#ee4b4f", "#ecb8ff"],
  },
};
