/** A piecewise linear function, as points in ascending order of x. */
export type PiecewiseLinearCurve = readonly (readonly [x: number, y: number])[];

/** Outside the range of `curve`, returns the y of the nearest end. */
export function interpolateCurve(curve: PiecewiseLinearCurve, x: number): number {
  const index = curve.findIndex(([pointX]) => pointX >= x);
  if (index <= 0) return curve.at(index)![1];
  const [[x0, y0], [x1, y1]] = [curve[index - 1], curve[index]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

export function sortCurve(points: PiecewiseLinearCurve): PiecewiseLinearCurve {
  return points.toSorted(([first], [second]) => first - second);
}
