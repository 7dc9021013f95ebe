import type { ReactNode } from "react";
import { ErrorBoundary } from "react-error-boundary";
import { getErrorMessage } from "../../model/errors";
import { useProject } from "../state/project";
import { Button } from "../components/Button";

/**
 * Confines a render error to one grid `area`, so that the project can still be undone, saved and exported. Any change
 * of the project, such as an undo, retries the render.
 */
export function PanelErrorBoundary({ area, children }: { area?: string; children: ReactNode }): ReactNode {
  return (
    <ErrorBoundary
      resetKeys={[useProject()]}
      fallbackRender={({ error, resetErrorBoundary }) => (
        <div className="empty-state" role="alert" style={{ gridArea: area }}>
          <p>This part of the screen failed: {getErrorMessage(error)}</p>
          <Button onClick={() => resetErrorBoundary()}>Try again</Button>
        </div>
      )}
    >
      {children}
    </ErrorBoundary>
  );
}
