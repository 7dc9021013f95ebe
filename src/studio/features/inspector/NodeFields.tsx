import type { ReactNode } from "react";
import { updateNodes } from "../../../model/edits/nodes";
import { getNodeName } from "../../../model/project";
import { MAX_ROUTERS_PER_NODE, type NetworkNode } from "../../../model/schema";
import { useFrame } from "../../canvas/camera";
import { useMethod } from "../solve/options";
import { editProject, useProject } from "../../state/project";
import { useView } from "../../state/view";
import { NumberField, SelectField, SwitchField, TextField } from "../../components/Field";
import { createRangeValidator, createIntegerValidator } from "../../components/validators";
import { filterRowsById, getCommonSelectProps, getCommonNumberProps } from "../../components/multiRowFields";

const ROLES = [
  ["little", "Little"],
  ["waypoint", "Big: waypoint"],
  ["edge", "Big: edge"],
] as const;

const TABLE_LIMITS = [
  ["k1", "Next hops (k1)", "as solved"],
  ["k2", "Tunnels (k2)", "as solved"],
  ["maxRules", "Rule budget", "no limit"],
] as const;

const COORDINATES = {
  geographic: [
    ["lat", "Latitude", createRangeValidator(-90, 90)],
    ["lon", "Longitude", createRangeValidator(-360, 360)],
  ],
  schematic: [
    ["x", "x", undefined],
    ["y", "y", undefined],
  ],
} as const;

export function NodeFields({ ids }: { ids: string[] }): ReactNode {
  const { nodes } = useProject();
  const mode = useView((view) => view.mode);
  const usesIgpMetrics = useMethod() !== "red";
  const { frame } = useFrame();
  const rows = filterRowsById(nodes, ids);
  const applyPatch = (patch: Partial<NetworkNode>): void =>
    void editProject("Edit node", (project) => updateNodes(project, ids, patch));
  const singleItem = rows.length === 1 ? rows[0] : undefined;
  const homes = nodes.filter((node) => (node.routers && !ids.includes(node.id)) || rows[0].home === node.id);
  return (
    <>
      {singleItem && (
        <TextField
          label="Name"
          value={getNodeName(singleItem)}
          onChange={(name) => applyPatch({ name: name.trim() || undefined })}
        />
      )}
      {mode === "design" ? (
        <NumberField
          label="Routers"
          {...getCommonNumberProps(rows, ({ routers = 0 }) => routers)}
          validate={createIntegerValidator(0, MAX_ROUTERS_PER_NODE)}
          onChange={(routers) => applyPatch({ routers })}
        />
      ) : (
        <SelectField
          label="Role"
          {...getCommonSelectProps(rows, ({ role = "little" }) => role, [...ROLES])}
          onChange={(role) => applyPatch({ role: role as NetworkNode["role"] })}
        />
      )}
      {mode === "traffic" && (usesIgpMetrics || rows.some(({ overloadBit }) => overloadBit)) && (
        <SwitchField
          label="Overload bit"
          help="Shortest paths may start or end here, but do not pass through."
          value={rows.every(({ overloadBit }) => overloadBit)}
          onChange={(isSet) => applyPatch({ overloadBit: isSet || undefined })}
        />
      )}
      {mode === "traffic" && (
        <details>
          <summary>Table limits</summary>
          {TABLE_LIMITS.map(([field, label, placeholder]) => (
            <NumberField
              key={field}
              label={label}
              {...getCommonNumberProps(rows, (row) => row[field], placeholder)}
              validate={createIntegerValidator(1)}
              onChange={(limit) => applyPatch({ [field]: limit })}
            />
          ))}
        </details>
      )}
      <details>
        <summary>More fields</summary>
        {singleItem &&
          COORDINATES[frame.kind].map(([field, label, limit]) => (
            <NumberField
              key={field}
              label={label}
              value={singleItem[field]}
              placeholder="none"
              validate={limit}
              onChange={(value) => applyPatch({ [field]: value })}
            />
          ))}
        {mode === "design" && (
          <>
            <SwitchField
              label="May hold regens"
              value={rows.every(({ noRegens }) => !noRegens)}
              onChange={(isAllowed) => applyPatch({ noRegens: !isAllowed || undefined })}
            />
            <SelectField
              label="Home site"
              help="An edge switch's traffic enters the backbone at its home."
              {...getCommonSelectProps(rows, ({ home = "" }) => home, [
                ["", "None"],
                ...homes.map((node) => [node.id, getNodeName(node)] as const),
              ])}
              onChange={(home) => applyPatch({ home: home || undefined })}
            />
          </>
        )}
        <NumberField
          label="Weight"
          help="Its relative size, for generated traffic."
          {...getCommonNumberProps(rows, ({ weight }) => weight, "none")}
          validate={createRangeValidator(0)}
          onChange={(weight) => applyPatch({ weight })}
        />
      </details>
    </>
  );
}
