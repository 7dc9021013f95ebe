/** HTML or SVG that is already escaped. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&#39;" };
/** Characters that XML forbids, even as entities. */
const FORBIDDEN = /(?![\t\n\r])[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

/** A template tag that escapes every value that is not itself `Markup`. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, index) => text + renderContent(values[index - 1]) + part));
}

function renderContent(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "number") return String(Math.round(100 * content) / 100);
  if (typeof content === "string")
    return content.replace(/[&<>"']/g, (character) => ENTITIES[character]).replace(FORBIDDEN, "\ufffd");
  return content ? content.map(renderContent).join("") : "";
}
