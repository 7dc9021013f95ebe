export interface EmpiricalCdfs {
  xs: number[];
  /** One array per series, parallel to `xs`. */
  ys: number[][];
}

/** The empirical CDF of each sample set, evaluated at every distinct sample value. */
export function computeEmpiricalCdfs(sampleSets: readonly (readonly number[])[]): EmpiricalCdfs {
  const xs = [...new Set(sampleSets.flat())].sort((a, b) => a - b);
  const ys = sampleSets.map((samples) => {
    const sorted = samples.toSorted((a, b) => a - b);
    let count = 0;
    return xs.map((x) => {
      while (sorted[count] <= x) count++;
      return count / (sorted.length || 1);
    });
  });
  return { xs, ys };
}
