import type { ReactNode } from "react";
import { Button } from "./Button";

/** Confirms a deletion that cannot be undone. The Keep button has the initial focus. */
export function ConfirmDelete({ onDelete, onCancel }: { onDelete(): void; onCancel(): void }): ReactNode {
  return (
    <>
      <Button variant="danger" onClick={onDelete}>
        Delete for good
      </Button>
      <Button autoFocus onClick={onCancel}>
        Keep
      </Button>
    </>
  );
}
