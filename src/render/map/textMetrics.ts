import type { Point } from "./projection";
import type { Box } from "./viewport";

/** One line of text, in screen pixels. `y` is its vertical centre. Draw it with a halo of `Palette.background`. */
export interface Label extends Point {
  text: string;
  anchor: "start" | "middle" | "end";
  size: number;
  weight: number;
  colour: string;
  opacity: number;
  /** The rounded background rectangle of an edge label. */
  background?: Box;
  /** The leader line to the node, for a name that does not fit beside it. */
  leader?: [Point, Point];
}

export type TextLine = Pick<Label, "text" | "size" | "weight" | "colour" | "opacity">;

/** Estimates the width, since there is no renderer to measure text. Capitals and non-Latin scripts are wider. */
export function estimateTextWidth({ text, size }: TextLine): number {
  let ems = 0;
  for (const letter of text)
    ems += letter > "\u2e7f" ? 1 : /[A-Z%mw]/.test(letter) ? 0.74 : /[ ilt.·]/.test(letter) ? 0.32 : 0.6;
  return ems * size + 2;
}
