import type { ReactNode } from "react";

export function TimeLimit({
  title = "Its search ran out of time, so a better one may exist",
}: {
  title?: string;
}): ReactNode {
  return (
    <span className="badge warning" title={title}>
      Time limit
    </span>
  );
}
