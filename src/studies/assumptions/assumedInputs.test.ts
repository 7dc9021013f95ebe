import { expect, test } from "vitest";
import { loadExample } from "../../model/testing/examples";
import { listAssumedInputs } from "./assumedInputs";

test("the assumed fibre price is omitted only for a design that buys no fibre", () => {
  const { design, ...project } = loadExample("us40-400g");
  const withoutFibre = { ...design, fibres: undefined };
  const mentionsFibre = (describedDesign) =>
    /fibre/.test(listAssumedInputs({ ...project, design: withoutFibre }, "design", describedDesign).at(-1).statement);
  expect([design, withoutFibre, undefined].map(mentionsFibre)).toEqual([true, false, true]);
});
