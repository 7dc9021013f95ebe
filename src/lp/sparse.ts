/** Sparse matrix entries in coordinate form, in any order. A line is a row in CSR and a column in CSC. */
export class SparseMatrixBuilder {
  private lines: number[] = [];
  private positions: number[] = [];
  private values: number[] = [];

  add(line: number, position: number, value: number): void {
    this.lines.push(line);
    this.positions.push(position);
    this.values.push(value);
  }

  /** Converts to compressed sparse form. Duplicate entries are summed, because HiGHS rejects them. */
  compress(lineCount: number, lineLength: number): { starts: Int32Array; indices: Int32Array; values: Float64Array } {
    const { lines, positions } = this;
    const ends = new Int32Array(lineCount + 1);
    for (const line of lines) ends[line + 1]++;
    for (let line = 0; line < lineCount; line++) ends[line + 1] += ends[line];
    const order = new Int32Array(lines.length);
    for (let entry = 0; entry < lines.length; entry++) order[ends[lines[entry]]++] = entry;

    const starts = new Int32Array(lineCount + 1);
    const indices = new Int32Array(lines.length);
    const values = new Float64Array(lines.length);
    const indexByPosition = new Int32Array(lineLength).fill(-1);
    let size = 0;
    for (let line = 0, next = 0; line < lineCount; line++) {
      for (; next < ends[line]; next++) {
        const position = positions[order[next]];
        if (indexByPosition[position] < starts[line]) indices[(indexByPosition[position] = size++)] = position;
        values[indexByPosition[position]] += this.values[order[next]];
      }
      starts[line + 1] = size;
    }
    return { starts, indices: indices.subarray(0, size), values: values.subarray(0, size) };
  }
}
