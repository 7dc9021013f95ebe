export type OutputCell = string | number | boolean | undefined;

/** A CSV file, or one sheet of a workbook. */
export interface OutputTable {
  name: string;
  headings: string[];
  rows: OutputCell[][];
}

/** A link's or span's name with a hyphen: its en dash would give an otherwise ASCII file a byte order mark. */
export function replaceEnDash(name: string): string {
  return name.replaceAll("–", "-");
}
