import { InputError } from "../../../model/errors";
import { parseProject } from "../../../model/projectFile";
import type { Project } from "../../../model/schema";
import { solve } from "../solve/solve";
import { getProject, openProject, useProjectStore, type Origin } from "../../state/project";
import { recordVerification } from "../../state/resultStatus";
import { useView } from "../../state/view";

/** The files in public/examples, by name. */
export const EXAMPLES = {
  "us40-400g": "US backbone at 400G, already designed",
  us40: "US backbone, 40 cities",
  "us40-light": "US backbone, light traffic",
  "us40-c-band": "US backbone, within the C band",
  "us40-modern": "US backbone, 200G to 800G optics",
  "modes-small": "Six nodes, a choice of transceivers",
  "spectrum-small": "Six nodes, scarce spectrum",
  "two-sites": "Two sites: the smallest design",
  "4node-450": "Grid of 4 sites, 450-mile spans",
  "4node-600": "Grid of 4 sites, 600-mile spans",
  "6node-450": "Grid of 6 sites, 450-mile spans",
  "6node-600": "Grid of 6 sites, 600-mile spans",
  "9node-450": "Grid of 9 sites, 450-mile spans",
  "9node-600": "Grid of 9 sites, 600-mile spans",
  "4node-priced": "Grid of 4 sites, priced ports",
  awkward: "Stubs, risk groups and installed equipment",
  mesh100: "Mesh of 100 nodes",
  isp114: "ISP routing, 7 edge switches",
  "isp114-full": "ISP routing, full matrix",
};

let latestRequestId = 0;

async function fetchProject(path: string): Promise<Project> {
  const url = new URL(path, document.baseURI);
  if (url.origin !== location.origin) throw new InputError(`${path}: only files on this site can be opened by address`);
  const response = await fetch(url, { mode: "same-origin" }).catch(() => undefined);
  if (!response?.ok)
    throw new InputError(`${path}: could not be loaded (${response ? `status ${response.status}` : "no connection"})`);
  return parseProject(await response.text(), path);
}

/** Returns false if the user opened or requested another project during the fetch. */
export async function openUrl(path: string, kind: Origin["kind"]): Promise<boolean> {
  const requestId = ++latestRequestId;
  const { origin } = useProjectStore.getState();
  const project = await fetchProject(path);
  if (requestId !== latestRequestId || origin !== useProjectStore.getState().origin) return false;
  // The examples are part of the build, and shippedDesign.test.ts runs the verifier on their designs.
  if (kind === "example" && project.design) recordVerification(project, "design", []);
  openProject(project, { kind });
  return true;
}

/** Opens an example with the fail tool active, and solves it unless it includes a design. */
export async function openExample(name: string): Promise<void> {
  if (!(await openUrl(`examples/${name}.json`, "example"))) return;
  useView.setState({ tool: "fail" });
  if (!getProject().design) void solve();
}
