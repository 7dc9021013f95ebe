import { MapPin } from "lucide-react";
import { useState, type ReactNode } from "react";
import cities from "virtual:cities";
import { generateUniqueId, collectIds } from "../../../model/edits/rows";
import { fitMap } from "../../canvas/camera";
import { getProject } from "../../state/project";
import { SearchDialog, type SearchChoice } from "../../components/SearchDialog";
import { sortCitiesByProximity } from "./cityOrder";
import { parseCities, type City } from "./cityMatches";
import { addAndSelectNode } from "../editing/drawing";
import { listCityAliases } from "./cityAliases";

const CITIES = parseCities(cities);
const COUNTRIES = new Intl.DisplayNames("en", { type: "region" });
const REGION_NAMES = new Map(
  [...new Set(CITIES.map(({ region }) => region))].map((region) => [
    region,
    `${region} · ${COUNTRIES.of(region.slice(-2))}`,
  ]),
);

function createChoice({ name, region, lat, lon }: City, row: number): SearchChoice {
  return {
    id: String(row),
    label: name,
    note: [...listCityAliases(name), REGION_NAMES.get(region)].join(" · "),
    icon: MapPin,
    onSelect() {
      const usedIds = collectIds(getProject().nodes);
      const id = generateUniqueId(usedIds, usedIds.has(name) ? `${name}, ${region.split(",")[0]}` : name);
      addAndSelectNode({ id, lat, lon });
      fitMap();
    },
  };
}

export function CityFinder(): ReactNode {
  const [choices] = useState(() => sortCitiesByProximity(CITIES, getProject().nodes).map(createChoice));
  return (
    <SearchDialog
      title="Add a city"
      placeholder="Type a city's name"
      choices={choices}
      footnote="Cities from GeoNames, CC BY 4.0."
    />
  );
}
