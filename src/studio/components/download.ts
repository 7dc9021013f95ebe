import { getProject } from "../state/project";

const REVOKE_DELAY_MS = 60_000;

/** Downloads `content` as a file named `name` + `suffix`, such as "us40" + "-equipment.csv". */
export function downloadFile(suffix: string, content: BlobPart, type: string, name = getProject().name): void {
  const stem = name.replace(/[\\/:*?"<>|]+/g, "-").trim() || "network";
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content], { type }));
  link.download = stem + suffix;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_DELAY_MS);
}
