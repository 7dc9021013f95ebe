import { expect, test } from "vitest";
import { PALETTES } from "./palette";

/** On linear RGB, for full protanopia, deuteranopia and tritanopia (Machado, Oliveira and Fernandes, 2009). */
const COLOUR_BLINDNESS_MATRICES = [
  [0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052],
  [0.367, 0.861, -0.228, 0.28, 0.673, 0.047, -0.012, 0.043, 0.969],
  [1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304],
];
/** Relative to the D65 white. */
const TO_XYZ = [0.434, 0.376, 0.19, 0.213, 0.715, 0.072, 0.018, 0.11, 0.873];

const multiplyMatrix = (matrix, [a, b, c]) =>
  [0, 3, 6].map((row) => Math.max(0, Math.min(1, matrix[row] * a + matrix[row + 1] * b + matrix[row + 2] * c)));

function simulateLabColour(hex, simulationMatrix) {
  const linear = [1, 3, 5].map((at) => ((parseInt(hex.slice(at, at + 2), 16) / 255 + 0.055) / 1.055) ** 2.4);
  const [x, y, z] = multiplyMatrix(TO_XYZ, multiplyMatrix(simulationMatrix, linear)).map(Math.cbrt);
  return [116 * y, 500 * (x - y), 200 * (y - z)];
}

test.each(["light", "dark"])("the %s heatmap's steps are distinguishable under colour blindness", (theme) => {
  for (const simulationMatrix of COLOUR_BLINDNESS_MATRICES) {
    const colours = PALETTES[theme].heat.map((hex) => simulateLabColour(hex, simulationMatrix));
    const distances = colours.flatMap((one, step) =>
      colours.slice(step + 1).map((other) => Math.hypot(...one.map((value, axis) => value - other[axis]))),
    );
    expect(Math.min(...distances)).toBeGreaterThan(15);
  }
});
