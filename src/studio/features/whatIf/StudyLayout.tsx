import "./outlook.css";
import type { ReactNode } from "react";

/** Lays out a study's inputs beside its results. */
export function StudyLayout({ inputs, children }: { inputs: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="question">
      <div className="question-inputs">{inputs}</div>
      <div className="question-answer">{children}</div>
    </div>
  );
}
