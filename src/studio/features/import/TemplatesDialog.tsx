import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { TEMPLATES, type TemplateName } from "../../../io/readers/tables/templates";
import { Button } from "../../components/Button";
import { Dialog } from "../../components/Dialog";
import { downloadFile } from "../../components/download";
import "./import.css";

const TEMPLATE_DESCRIPTIONS: Record<TemplateName, [title: string, use: string]> = {
  spans: ["Fibre spans", "The fibre to design on. This table alone is enough to start."],
  nodes: ["Nodes", "Puts sites on the map, and says which have routers."],
  links: ["IP links", "The links to route on, with their capacities."],
  demands: ["Demands", "Traffic as a list, one direction to a row."],
  matrix: ["Traffic matrix", "The same traffic, with sources down the side."],
  loads: ["Measured loads", "Link counters, from which demands can be estimated."],
};

export function TemplatesDialog(): ReactNode {
  return (
    <Dialog title="Import templates" description="Fill these in with any spreadsheet, then drop them on this window.">
      <ul className="import-templates">
        {(Object.keys(TEMPLATE_DESCRIPTIONS) as TemplateName[]).map((name) => (
          <li key={name}>
            <div>
              <strong>{TEMPLATE_DESCRIPTIONS[name][0]}</strong>
              <p className="muted">{TEMPLATE_DESCRIPTIONS[name][1]}</p>
              <code>{TEMPLATES[name].split("\n")[0]}</code>
            </div>
            <Button
              icon={Download}
              aria-label={`Download ${TEMPLATE_DESCRIPTIONS[name][0]}`}
              onClick={() => downloadFile(`-${name}-template.csv`, TEMPLATES[name], "text/csv")}
            >
              CSV
            </Button>
          </li>
        ))}
      </ul>
    </Dialog>
  );
}
