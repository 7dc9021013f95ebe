import { X } from "lucide-react";
import { Dialog as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { closeDialog } from "../state/dialog";
import { IconButton } from "./Button";
import { commitFocusedInput } from "./Field";

interface DialogProps {
  title: string;
  description?: string;
  wide?: boolean;
  /** The footer's buttons. */
  actions?: ReactNode;
  /** Focuses the dialog element initially, instead of its first control, so that Enter has no effect. */
  startsUnfocused?: boolean;
  onClose?: () => void;
  children: ReactNode;
}

export function Dialog(props: DialogProps): ReactNode {
  const { title, description, wide, actions, startsUnfocused, onClose = closeDialog, children } = props;
  return (
    <Radix.Root open onOpenChange={() => onClose()}>
      <Radix.Overlay className="scrim" />
      <Radix.Content
        className={wide ? "dialog wide" : "dialog"}
        onPointerDownOutside={commitFocusedInput}
        onOpenAutoFocus={startsUnfocused ? focusDialog : undefined}
        {...(!description && { "aria-describedby": undefined })}
      >
        <div className="dialog-head">
          <Radix.Title>{title}</Radix.Title>
          {description && <Radix.Description className="muted">{description}</Radix.Description>}
        </div>
        <div className="dialog-body">{children}</div>
        {actions && <div className="dialog-actions">{actions}</div>}
        <IconButton icon={X} label="Close" className="icon dialog-close" onClick={() => onClose()} />
      </Radix.Content>
    </Radix.Root>
  );
}

function focusDialog(event: Event): void {
  event.preventDefault();
  (event.target as HTMLElement).focus();
}
