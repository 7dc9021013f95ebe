import type { ComponentProps, ReactNode } from "react";
import { Button } from "../../components/Button";
import { runCommand } from "./runCommand";
import { getCommand } from "./registry";
import { formatShortcut } from "./shortcuts";

/** A button for a command. With no children it shows only the icon. */
export function CommandButton({
  command: id,
  children,
  ...rest
}: ComponentProps<typeof Button> & { command: string }): ReactNode {
  const command = getCommand(id);
  const { label, icon, shortcuts } = command;
  const title = shortcuts ? `${label} (${formatShortcut(shortcuts[0])})` : label;
  const iconOnlyProps = children ? {} : ({ variant: "quiet", className: "icon", "aria-label": label } as const);
  return (
    <Button icon={icon} title={title} onClick={() => void runCommand(command)} {...iconOnlyProps} {...rest}>
      {children}
    </Button>
  );
}
