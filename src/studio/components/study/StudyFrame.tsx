import { Play, Settings2, Square } from "lucide-react";
import { Popover } from "radix-ui";
import type { ReactNode } from "react";
import { shallow } from "zustand/shallow";
import type { OptionDescriptor } from "../../../model/options";
import { withoutResults } from "../../../model/project";
import type { Project } from "../../../model/schema";
import { InputCaveats } from "../../features/result/InputCaveats";
import { useProjectStore } from "../../state/project";
import { Button } from "../Button";
import { commitFocusedInput } from "../Field";
import { PanelToolbar } from "../PanelToolbar";
import type { DockStudy } from "./study";
import { StudyOptionFields } from "./StudyOptionFields";

interface StudyFrameProps<Options, Data> {
  study: DockStudy<Options, Data>;
  descriptors: Record<string, OptionDescriptor>;
  /** The label of the start button. */
  startLabel: string;
  /** Describes the study before its first run. */
  description: string;
  /** Returns a message if `project` cannot be studied. */
  getUnmetPrecondition(project: Project): string | undefined;
  children(data: Data, context: { project: Project; isStale: boolean }): ReactNode;
}

/** The frame of a study page: options, start and stop buttons, progress and staleness. */
export function StudyFrame<Options, Data>(props: StudyFrameProps<Options, Data>): ReactNode {
  const { study, descriptors, startLabel, description, children } = props;
  const { status, project, data, progress = "Starting", error, isStale, hasChangedOptions } = study.use();
  const isRunning = status === "running";
  const unmetPrecondition = useProjectStore((state) => props.getUnmetPrecondition(state.project));
  const hasSameInputs = useProjectStore(({ inputs }) => shallow(inputs, project && withoutResults(project)));
  const staleReason = hasChangedOptions
    ? "the options have changed"
    : `the ${hasSameInputs ? study.kind : "network"} has changed`;
  const button = isRunning ? (
    <Button icon={Square} onClick={study.stop}>
      Stop the study
    </Button>
  ) : (
    <Button
      icon={Play}
      variant={data ? "plain" : "primary"}
      disabled={unmetPrecondition !== undefined}
      onClick={study.start}
    >
      {data ? "Run again" : startLabel}
    </Button>
  );
  const progressLabel = isRunning && (
    <span className="muted" role="status">
      {progress}…
    </span>
  );
  const errorCallout = error && (
    <p className="callout danger" role="alert">
      {error}
    </p>
  );
  return (
    <>
      <PanelToolbar>
        {isStale && <span className="badge warning">Out of date: {staleReason}</span>}
        {data && !isStale && <InputCaveats kind={study.kind} isCompact />}
        {data && progressLabel}
        <Popover.Root onOpenChange={commitFocusedInput}>
          <Popover.Trigger asChild>
            <Button variant="quiet" icon={Settings2} aria-label="Study options">
              Options
            </Button>
          </Popover.Trigger>
          <Popover.Portal>
            <Popover.Content
              className="menu study-options"
              aria-label="Study options"
              side="top"
              align="end"
              sideOffset={4}
            >
              <StudyOptionFields study={study} descriptors={descriptors} />
            </Popover.Content>
          </Popover.Portal>
        </Popover.Root>
        {data && button}
      </PanelToolbar>
      {data ? (
        <>
          {errorCallout}
          {hasChangedOptions && (
            <p className="study-note callout warning">
              These figures are for the previous options. Run the study again.
            </p>
          )}
          {children(data, { project: project!, isStale })}
        </>
      ) : (
        <div className="empty-state">
          <p className="pitch">
            {description} {unmetPrecondition && <b>{unmetPrecondition}</b>}
          </p>
          {errorCallout}
          {button}
          {progressLabel}
        </div>
      )}
    </>
  );
}

export function checkLinksAndDemands({ links, demands }: Project): string | undefined {
  return links.length === 0 || demands.length === 0 ? "It needs IP links and traffic." : undefined;
}
