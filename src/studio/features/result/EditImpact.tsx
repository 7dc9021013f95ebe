import { useMemo, useState, type ReactNode } from "react";
import type { Design, Project } from "../../../model/schema";
import { computeCostDifference } from "../../../studies/whatIf/difference";
import { getCurrency, createMoneyFormatter } from "../../../text/money";
import { formatCount, formatSigned } from "../../../text/phrases";
import { computeDifferences, buildAnnotations, useDifferencesOnMap } from "../snapshots/differences";
import { useInputs } from "../../state/inputs";
import { useRuns } from "../../state/runs";
import { LinkButton } from "../../components/Button";
import { useMoney } from "../../components/formatting";
import { Row, RowList } from "../../components/panelLayout";
import { ItemLink } from "../../components/links";

/** The cost and equipment differences between `design` and the design before the latest edits. */
export function EditImpact({ design, isSolving }: { design: Design; isSolving: boolean }): ReactNode {
  const before = useRuns(({ replan }) => replan.before);
  return before && <DesignChanges {...{ before, design, isSolving }} />;
}

function DesignChanges({
  before,
  design,
  isSolving,
}: {
  before: Project;
  design: Design;
  isSolving: boolean;
}): ReactNode {
  const money = useMoney();
  const inputs = useInputs();
  const [isOpen, setOpen] = useState(false);
  const equipmentChanges = useMemo(
    () =>
      computeDifferences("design", undefined, { project: before }, { project: { ...inputs, design } })!.filter(
        ({ measure }) => measure !== "wavelengths",
      ),
    [before, inputs, design],
  );
  useDifferencesOnMap("Since the edit", isOpen ? equipmentChanges : undefined);
  const changedLocations = [...buildAnnotations(equipmentChanges)].map(([id, { text }]) => ({
    ...equipmentChanges.find((difference) => difference.id === id)!,
    text,
  }));
  const { found: costDifference, least: minChange, most: maxChange } = computeCostDifference(design, before.design!);
  const formatChange = (change: number): string =>
    change === 0 ? money(0) : formatSigned(change, money(Math.abs(change)));
  const isComparable = getCurrency(before.settings) === getCurrency(inputs.settings);
  const costChange = costDifference === 0 ? "Same cost" : formatChange(costDifference);
  const previousCost = createMoneyFormatter(before.settings)(before.design!.cost);
  const note = isSolving
    ? "So far. "
    : minChange < maxChange && `The bounds prove ${formatChange(minChange)} to ${formatChange(maxChange)}. `;
  return (
    <section aria-label="Since the edit">
      <Row label="Since the edit" value={<b>{isComparable ? costChange : "Not comparable"}</b>}>
        {isComparable ? note : `The currency has changed: the cost was ${previousCost}. `}
        {changedLocations.length === 0 ? (
          "No equipment moved."
        ) : (
          <LinkButton aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            {isOpen
              ? "Hide where equipment moved"
              : `Equipment moved at ${formatCount(changedLocations.length, "place")}`}
          </LinkButton>
        )}
      </Row>
      {isOpen && changedLocations.length > 0 && (
        <RowList of={changedLocations}>
          {({ kind, id, text }) => <Row label={<ItemLink kind={kind} id={id} />} value={text} />}
        </RowList>
      )}
    </section>
  );
}
