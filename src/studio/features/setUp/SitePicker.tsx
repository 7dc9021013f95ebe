import { useState, type ReactNode } from "react";
import { getNodeName } from "../../../model/project";
import type { Project } from "../../../model/schema";
import { Button } from "../../components/Button";
import { suggestSites, type Populations } from "./suggestedSites";
import { NetworkThumbnail } from "../../components/NetworkThumbnail";

const MAX_LISTED_NODES = 300;

interface SitePickerProps {
  project: Project;
  populations: Populations;
  sites: ReadonlySet<string>;
  onChange(sites: ReadonlySet<string>): void;
}

export function SitePicker({ project, populations, sites, onChange }: SitePickerProps): ReactNode {
  const [search, setSearch] = useState("");
  const { nodes } = project;
  // The order is computed once, so that a checkbox does not move when toggled.
  const [ordered] = useState(() =>
    nodes.toSorted(
      (a, b) =>
        Number(sites.has(b.id)) - Number(sites.has(a.id)) ||
        getNodeName(a).localeCompare(getNodeName(b), "en", { numeric: true }),
    ),
  );
  const matches = ordered.filter((node) => getNodeName(node).toLowerCase().includes(search.toLowerCase()));
  const toggleSite = (id: string): void => {
    const toggled = new Set(sites);
    if (!toggled.delete(id)) toggled.add(id);
    onChange(toggled);
  };
  return (
    <div className="site-picker">
      <NetworkThumbnail project={project} highlightedIds={sites} />
      <label className="site-slider">
        Likeliest sites
        <input
          type="range"
          min={0}
          max={nodes.length}
          value={sites.size}
          onChange={({ target }) => onChange(suggestSites(project, target.valueAsNumber, populations))}
        />
      </label>
      <div className="site-search">
        <input
          type="search"
          aria-label="Find a node"
          placeholder="Find a node"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
        />
        <Button onClick={() => onChange(new Set(nodes.map(({ id }) => id)))}>All</Button>
        <Button onClick={() => onChange(new Set())}>None</Button>
      </div>
      <div className="site-list">
        {matches.slice(0, MAX_LISTED_NODES).map((node) => (
          <label key={node.id} title={getNodeName(node)}>
            <input type="checkbox" checked={sites.has(node.id)} onChange={() => toggleSite(node.id)} />
            <span>{getNodeName(node)}</span>
          </label>
        ))}
        {matches.length > MAX_LISTED_NODES && <span className="muted">Search to see the rest</span>}
      </div>
    </div>
  );
}
