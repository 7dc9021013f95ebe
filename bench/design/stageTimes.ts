import { addTo } from "../../src/model/collections";
import { formatNumber } from "../../src/model/units";
import type { DesignProgress } from "../../src/sox/results";

/** How long a run spends on each activity that it announces. */
export class StageTimes {
  private readonly seconds = new Map<string, number>();
  private current = { activity: "Starting", elapsedSeconds: 0 };

  note({ activity, elapsedSeconds }: Pick<DesignProgress, "activity" | "elapsedSeconds">): void {
    addTo(
      this.seconds,
      this.current.activity.split(" ")[0] || "Starting",
      elapsedSeconds - this.current.elapsedSeconds,
    );
    this.current = { activity, elapsedSeconds };
  }

  /** Such as "Starting 0.4, Finding 1.1". */
  describe(elapsedSeconds: number): string {
    this.note({ activity: "", elapsedSeconds });
    return Array.from(this.seconds, ([stage, seconds]) => `${stage} ${formatNumber(seconds, 1)}`).join(", ");
  }
}
