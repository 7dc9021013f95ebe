import { parsePairId, type NetworkItem } from "../../render/map/scene";
import { isNoFailure, type Failure } from "../../model/failures";
import { createNames, type Names } from "../../model/names";
import type { Project, Settings } from "../../model/schema";
import { formatNumber, formatPercent } from "../../model/units";
import { createMoneyFormatter, type MoneyFormatter } from "../../text/money";
import { memoizeWeak } from "../state/memoizeWeak";
import { useProject, useProjectStore } from "../state/project";

export const KIND_NAMES: Record<NetworkItem["kind"], string> = {
  node: "Node",
  span: "Fibre span",
  link: "IP link",
  demand: "Demand",
  riskGroup: "Risk group",
  ipLink: "Designed IP link",
  newLink: "IP link set up in this failure",
  overlay: "Overlay link",
};

const getMoneyFormat = memoizeWeak((settings: Settings) => createMoneyFormatter(settings));

export function useMoney(): MoneyFormatter {
  return useProjectStore(({ project }) => getMoneyFormat(project.settings));
}

const getCachedNames = memoizeWeak(createNames);

export function useNames(): Names {
  return getCachedNames(useProject());
}

export function getItemTitle({ kind, id }: NetworkItem, { demands }: Project, names: Names): string {
  if (kind === "riskGroup") return id;
  if (kind === "newLink") return id.replace("--", "–");
  if (kind === "ipLink" || kind === "overlay")
    return parsePairId(id)
      .map(names.node)
      .join(kind === "ipLink" ? "–" : " → ");
  if (kind !== "demand") return names[kind](id);
  const demand = demands[Number(id)];
  return demand ? `${names.node(demand.from)} → ${names.node(demand.to)}` : "";
}

export function describeFailureState(failure: Failure, names: Names): string {
  return isNoFailure(failure) ? "with nothing down" : `with ${names.failure(failure)} down`;
}

export function formatMs(latencyMs: number): string {
  return `${formatNumber(latencyMs, 2)} ms`;
}

export function formatSplit(splitRatio: number): string {
  return splitRatio > 0 ? formatPercent(splitRatio) : "standby";
}
