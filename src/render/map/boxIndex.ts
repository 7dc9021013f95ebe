import { hasOverlap, type Box } from "./viewport";

const CELL_PX = 64;

/** A spatial hash of occupied screen boxes. */
export class BoxIndex<Item extends Box = Box> {
  private readonly cells = new Map<number, Item[]>();

  insert(box: Item): void {
    for (const cell of listCells(box)) this.cells.getOrInsertComputed(cell, () => []).push(box);
  }

  /** Whether `box` overlaps any stored box that satisfies `predicate`. */
  hasOverlap(box: Box, predicate: (stored: Item) => boolean = () => true): boolean {
    return listCells(box).some((cell) =>
      this.cells.get(cell)?.some((stored) => hasOverlap(stored, box) && predicate(stored)),
    );
  }

  /** Returns the stored boxes that overlap `box`, possibly with duplicates. */
  findOverlapping(box: Box): Item[] {
    return listCells(box).flatMap((cell) => this.cells.get(cell)?.filter((stored) => hasOverlap(stored, box)) ?? []);
  }

  remove(box: Item): void {
    for (const cell of listCells(box)) this.cells.get(cell)!.splice(this.cells.get(cell)!.indexOf(box), 1);
  }
}

function listCells({ left, top, right, bottom }: Box): number[] {
  const cells = [];
  for (let column = Math.floor(left / CELL_PX); column <= right / CELL_PX; column++) {
    for (let row = Math.floor(top / CELL_PX); row <= bottom / CELL_PX; row++) cells.push(column * 4096 + row);
  }
  return cells;
}
