import type { LinkAttributes } from "./database";
import type { Omissions } from "./omissions";
import type { Rule } from "./terminal";

/** Matches every vendor's label for SRLGs. IOS-XR's OSPF prints "Shared Risked Link Group". */
export const SRLG_LABEL = String.raw`(?:SRLGs?|Shared Risk(?:ed)? Link Groups?)`;

/**
 * Rules that add SRLG values to the link that `getLink` returns. Values follow their label on its line, or on lines of
 * their own, which count only once a label has defined the link's `srlgs`.
 */
export function createSrlgRules(getLink: () => LinkAttributes | undefined, omissions: Omissions): Rule[] {
  const appendValues = (text: string): unknown => getLink()?.srlgs?.push(...parseValues(text));
  return [
    [/^(?:Num|Number of) SRLGs/i, () => getLink() && (getLink()!.srlgs ??= [])],
    [
      new RegExp(String.raw`^(?:TE |GMPLS )?${SRLG_LABEL}(?: Values?| IDs?)?:(.*)`, "i"),
      ([text], where) => {
        const link = getLink();
        if (link) link.srlgs ??= [];
        if (text !== "" && (!link || parseValues(text).length === 0)) omissions.add("unreadable SRLG line", where);
        else appendValues(text);
      },
    ],
    [/^Group IDs?: (.*)/, ([text]) => appendValues(text)],
    [/^((?:(?:\[\d+\]: )?\d+(?:,? |,?$))+)$/, ([text]) => appendValues(text)],
  ];
}

/** From "1 2", "1, 2", "[0]: 1 [1]: 2" or "duct-7 (1)". */
function parseValues(text: string): string[] {
  return text.match(/(?<=\()\d+(?=\))/g) ?? text.split(/[ ,]+/).filter((word) => /^\d+$/.test(word));
}
