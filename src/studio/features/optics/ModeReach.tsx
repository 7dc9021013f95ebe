import { useEffect, useMemo, useState, type ReactNode } from "react";
import { formatCount } from "../../../text/phrases";
import { listNamedModes } from "../../../model/catalogue";
import { minBy } from "../../../model/collections";
import { createDirectRouteFinder } from "../../../optics/reach";
import { showReach } from "../../state/results/reachHighlight";
import { useInputs } from "../../state/inputs";
import { useLengthUnit } from "../../state/preferences";
import { LinkButton } from "../../components/Button";
import { useNames } from "../../components/formatting";
import { Row, Section } from "../../components/panelLayout";

/** Each mode's transparent reach from `node`. The selected mode is highlighted on the map. */
export function ModeReach({ node }: { node: string }): ReactNode {
  const project = useInputs();
  const names = useNames();
  const unit = useLengthUnit();
  const [selectedMode, setSelectedMode] = useState<string>();
  const modes = useMemo(
    () =>
      listNamedModes(project).map(({ name, mode }) => ({ name, routes: createDirectRouteFinder(project, mode)(node) })),
    [project, node],
  );
  useEffect(() => {
    showReach(node, modes.find(({ name }) => name === selectedMode)?.routes);
    return () => showReach(node, undefined);
  }, [node, modes, selectedMode]);
  if (!project.spans.some(({ a, b }) => a === node || b === node)) return null;
  return (
    <Section title="Reach with no regen">
      {modes.map(({ name, routes }, row) => {
        const farthest = minBy(routes, ({ km }) => -km);
        const isSelected = name === selectedMode;
        const label = (
          <LinkButton
            title="Show this on the map"
            aria-pressed={isSelected}
            onClick={() => setSelectedMode(isSelected ? undefined : name)}
          >
            {isSelected ? <b>{name}</b> : name}
          </LinkButton>
        );
        return (
          <Row
            key={row}
            label={label}
            value={farthest ? `${formatCount(routes.length, "node")}, ${unit.format(farthest.km)}` : "none"}
          >
            {isSelected && farthest && `The farthest is ${names.node(farthest.b)}.`}
          </Row>
        );
      })}
    </Section>
  );
}
