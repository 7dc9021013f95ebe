import type { ReactNode } from "react";
import type { NoticeAction } from "../state/notices";
import { Button } from "../components/Button";

/** The action buttons of a notice or an error message. */
export function Actions({ of: actions, onChoose }: { of: NoticeAction[]; onChoose?: () => void }): ReactNode {
  const choose = (action: NoticeAction): void => {
    onChoose?.();
    action.run();
  };
  return (
    <div className="message-actions">
      {actions.map((action) => (
        <Button key={action.label} onClick={() => choose(action)}>
          {action.label}
        </Button>
      ))}
    </div>
  );
}
