import { stripAccents } from "../text/spelling";

/** The status of a row that is not known to be in service. */
export interface Status {
  stage: "planned" | "retired" | "unknown";
  /** The original cell text. */
  word: string;
}

/** The first match wins, since "not in service" contains "in service". */
const LIFECYCLE_PATTERNS: [Status["stage"] | "live", RegExp][] = [
  ["planned", /^(notyet|notbuilt|unbuilt|tobebuilt)/],
  [
    "retired",
    /decom|retir|deprovision|abandon|remov|disus|dismantl|inactiv|deactiv|offline|cancel|ceased|outofservice|disconnect|terminated|disabled|obsolete|stillgelegt|horsservice|endoflife|^(not|non|eol$|down$|oos$|dead$|failed$|closed$)/,
  ],
  [
    "planned",
    /plan|propos|future|construct|provisioning|staging|staged|order|pending|design|candidate|^(in)?build$|inprogress|projected|prevu|projet/,
  ],
  [
    "live",
    /activ|service|operat|connected|exist|built|install|ready|production|inuse|available|leased|enabled|online|provisioned|commissioned|deployed|complete|working|betrieb|aktiv|actif|^(up|ok|live|lit|dark|is|rfs|owned|current)$/,
  ],
];

export const FLAGS = { true: /^(true|t|yes|y|1|x|wahr|vrai)$/i, false: /^(false|f|no|n|0|falsch|faux)$/i };

export function parseLifecycleStage(word: string): Status["stage"] | "live" {
  const letters = stripAccents(word.slice(0, 80))
    .toLowerCase()
    .replace(/[^a-z]/g, "");
  return LIFECYCLE_PATTERNS.find(([, pattern]) => pattern.test(letters))?.[0] ?? "unknown";
}

/** Returns undefined for a row in service. Under a `heading` such as "Active" or "Planned", `word` may be a boolean. */
export function parseStatus(word: string, heading: string): Status | undefined {
  const [isYes, isNo] = [FLAGS.true.test(word), FLAGS.false.test(word)];
  const headingStage = parseLifecycleStage(heading);
  if (!isYes && !isNo) {
    const cellStage = parseLifecycleStage(word);
    // OpenStreetMap writes "proposed=line".
    const stage = cellStage === "unknown" && headingStage !== "live" ? headingStage : cellStage;
    return stage === "live" ? undefined : { stage, word };
  }
  if (headingStage === "live" || headingStage === "unknown")
    return isYes ? undefined : { stage: "retired", word: `${heading}: ${word}` };
  return isYes ? { stage: headingStage, word: heading } : undefined;
}

/** Returns the most severe of `statuses`: retired, then planned, then unknown. */
export function selectWorstStatus(statuses: Status[] = []): Status | undefined {
  return ["retired", "planned", "unknown"].flatMap((stage) => statuses.filter((status) => status.stage === stage))[0];
}
