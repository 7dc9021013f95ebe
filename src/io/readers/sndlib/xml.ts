import type { Draft, ReadContext } from "../../draft/draft";
import type { XmlElement } from "../../text/xml";
import { createSndlibDraft } from "./network";

export function isSndlibXml(root: XmlElement): boolean {
  return root.name === "network" && (root.findChild("networkStructure") ?? root.findChild("demands")) !== undefined;
}

export function readSndlibXml(root: XmlElement, context: ReadContext): Draft {
  const nodes = root.findChild("networkStructure", "nodes");
  const readEntries = (elements: XmlElement[] = [], ...amountPath: string[]) =>
    elements.map((element) => ({
      where: element.where,
      id: element.getAttribute("id"),
      source: element.findChild("source")?.text,
      target: element.findChild("target")?.text,
      amount: element.findChild(...amountPath)?.text,
      routingUnit: element.findChild("routingUnit")?.text,
      maxPathLength: element.findChild("maxPathLength")?.text,
      hasModules: element.findChild("additionalModules", "addModule") !== undefined,
    }));
  return createSndlibDraft(
    {
      format: "SNDlib XML",
      unit: root.findChild("meta", "unit")?.text,
      isPixels: nodes?.getAttribute("coordinatesType") === "pixel",
      nodes: (nodes?.listChildren("node") ?? []).map((node) => ({
        where: node.where,
        id: node.getAttribute("id"),
        x: node.findChild("coordinates", "x")?.text,
        y: node.findChild("coordinates", "y")?.text,
      })),
      links: readEntries(
        root.findChild("networkStructure", "links")?.listChildren("link"),
        "preInstalledModule",
        "capacity",
      ),
      demands: readEntries(root.findChild("demands")?.listChildren("demand"), "demandValue"),
      restrictedDemandCount: root.listDescendants("admissiblePaths").filter((paths) => paths.listChildren().length > 0)
        .length,
    },
    context,
  );
}
