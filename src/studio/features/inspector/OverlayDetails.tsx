import type { ReactNode } from "react";
import { toPairKey } from "../../../model/collections";
import { useDisplayedRouting } from "../../state/results/displayedRouting";
import { formatSplit } from "../../components/formatting";
import { PathList } from "./PathList";

export function OverlayDetails({ id }: { id: string }): ReactNode {
  const link = useDisplayedRouting()?.overlay?.find(({ from, to }) => toPairKey(from, to) === id);
  if (!link) return <p className="callout">The routing on show has no tunnel between these nodes.</p>;
  return (
    <PathList
      title="Tunnels, with nothing down"
      paths={link.tunnels.map((tunnel) => ({ ...tunnel, remark: formatSplit(tunnel.share) }))}
    />
  );
}
