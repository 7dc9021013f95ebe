import { ChevronRight, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactNode } from "react";
import { isAvailable, type Command } from "../shell/commands/command";
import { runCommand } from "../shell/commands/runCommand";
import { formatShortcut } from "../shell/commands/shortcuts";

interface MenuProps extends DropdownMenu.DropdownMenuProps {
  trigger: ReactNode;
}

export function Menu({ trigger, children, ...rest }: MenuProps): ReactNode {
  return (
    <DropdownMenu.Root modal={false} {...rest}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

export function Submenu({
  label,
  icon,
  children,
}: {
  label: string;
  icon?: LucideIcon;
  children: ReactNode;
}): ReactNode {
  return (
    <DropdownMenu.Sub>
      <DropdownMenu.SubTrigger className="menu-item">
        <MenuLabel label={label} icon={icon} />
        <ChevronRight size={14} aria-hidden />
      </DropdownMenu.SubTrigger>
      <DropdownMenu.Portal>
        <DropdownMenu.SubContent className="menu" collisionPadding={8}>
          {children}
        </DropdownMenu.SubContent>
      </DropdownMenu.Portal>
    </DropdownMenu.Sub>
  );
}

export function MenuItem({ command }: { command: Command }): ReactNode {
  return (
    <DropdownMenu.Item className="menu-item" disabled={!isAvailable(command)} onSelect={() => void runCommand(command)}>
      <MenuLabel {...command} />
    </DropdownMenu.Item>
  );
}

export function MenuSeparator(): ReactNode {
  return <DropdownMenu.Separator className="menu-separator" />;
}

export function MenuLabel({ label, icon: Icon, shortcuts }: Pick<Command, "label" | "icon" | "shortcuts">): ReactNode {
  return (
    <>
      <span className="menu-icon">{Icon && <Icon size={15} aria-hidden />}</span>
      <span className="menu-label">{label}</span>
      {shortcuts && <kbd aria-hidden>{formatShortcut(shortcuts[0])}</kbd>}
    </>
  );
}
