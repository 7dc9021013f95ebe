import type { WaePlan, WaeRecord } from "./plan";

/** The active SRLGs that a record belongs to. An SRLG that holds a node holds every edge at that node. */
type SrlgLookup = (record: WaeRecord) => { ids: string[]; isFailed: boolean };

export function createCircuitSrlgLookup(plan: WaePlan): SrlgLookup {
  return createLookup(plan, {
    memberKeys: {
      SRLGCircuits: (member) => ["A", "B"].map((side) => member.getKey(`Node${side}`, `Interface${side}`)),
      SRLGNodes: (member) => [member.getKey("Node")],
    },
    getKeys: (circuit) =>
      ["A", "B"].flatMap((side) => [circuit.getKey(`Node${side}`, `Interface${side}`), circuit.getKey(`Node${side}`)]),
  });
}

export function createL1LinkSrlgLookup(plan: WaePlan): SrlgLookup {
  return createLookup(plan, {
    memberKeys: {
      SRLGL1Links: (member) => [
        member.getKey("L1NodeA", "L1NodeB", "Name"),
        member.getKey("L1NodeB", "L1NodeA", "Name"),
      ],
      SRLGL1Nodes: (member) => [member.getKey("L1Node")],
    },
    getKeys: (link) => [link.getKey("L1NodeA", "L1NodeB", "Name"), link.getKey("L1NodeA"), link.getKey("L1NodeB")],
  });
}

type KeyGetter = (record: WaeRecord) => string[];

function createLookup(
  plan: WaePlan,
  { memberKeys, getKeys }: { memberKeys: Record<string, KeyGetter>; getKeys: KeyGetter },
): SrlgLookup {
  const outageReasons = new Map(plan.getRecords("SRLGs").map((srlg) => [srlg.getText("Name"), srlg.getOutageReason()]));
  const idsByKey = new Map<string, string[]>();
  for (const [table, getMemberKeys] of Object.entries(memberKeys)) {
    for (const member of plan.getRecords(table)) {
      const id = member.getText("SRLG", "Name");
      if (id === "" || outageReasons.get(id) === "inactive") continue;
      for (const key of getMemberKeys(member)) idsByKey.getOrInsertComputed(key, () => []).push(id);
    }
  }
  return (record) => {
    const ids = [...new Set(getKeys(record).flatMap((key) => idsByKey.get(key) ?? []))];
    return { ids, isFailed: ids.some((id) => outageReasons.get(id) === "failed") };
  };
}
