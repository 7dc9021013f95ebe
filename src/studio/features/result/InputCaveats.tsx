import { useMemo, type ReactNode } from "react";
import { listAssumedInputs, formatAssumedSubjects } from "../../../studies/assumptions/assumedInputs";
import type { ResultKind } from "../../../model/inputsHash";
import { useInputs } from "../../state/inputs";
import { ImportOmissions } from "./ImportOmissions";
import "./inputCaveats.css";

interface Props {
  kind: ResultKind;
  /** Renders on one line. */
  isCompact?: boolean;
}

/** Lists a result's caveats: the data that imports omitted, and the input values that Fenway assumed. */
export function InputCaveats(props: Props): ReactNode {
  return (
    <>
      <ImportOmissions isCompact={props.isCompact} />
      <AssumedValueList {...props} />
    </>
  );
}

function AssumedValueList({ kind, isCompact = false }: Props): ReactNode {
  const project = useInputs();
  const inputs = useMemo(() => listAssumedInputs(project, kind), [project, kind]);
  if (inputs.length === 0) return null;
  const summary = `Rests on ${formatAssumedSubjects(inputs)}`;
  const statements = inputs.map(({ statement }) => statement);
  if (isCompact) {
    return (
      <span className="made-up brief" title={[`${summary}.`, ...statements].join("\n")}>
        {summary}
      </span>
    );
  }
  return (
    <details className="made-up">
      <summary>{summary}</summary>
      {statements.map((statement) => (
        <p key={statement}>{statement}</p>
      ))}
      <p>A value leaves this list when you change it.</p>
    </details>
  );
}
