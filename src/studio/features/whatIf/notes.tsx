import type { ReactNode } from "react";
import type { CostSummary, WhatIfResult } from "../../../studies/whatIf/study";
import { describeCaveats, isExposureUneven, UNEVEN_EXPOSURE } from "../../../studies/whatIf/summary";

export function Conclusion({ result, children }: { result: WhatIfResult<object>; children?: ReactNode }): ReactNode {
  const caveats = describeCaveats(result);
  return (
    <>
      {children && (
        <p className="study-note">
          <b>{children}</b>
        </p>
      )}
      {caveats && <p className={`study-note callout ${result.error ? "danger" : "warning"}`}>{caveats}</p>}
    </>
  );
}

export function ExposureNote({ costSummaries }: { costSummaries: CostSummary[] }): ReactNode {
  return isExposureUneven(costSummaries) && <p className="study-note callout warning">{UNEVEN_EXPOSURE}</p>;
}
