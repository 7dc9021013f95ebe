import type { Command, CommandGroup } from "./command";

let registered: readonly Command[] = [];

export function registerCommands(commands: readonly Command[]): void {
  registered = commands;
}

export function listCommands(): readonly Command[] {
  return registered;
}

export function listCommandsInGroup(group: CommandGroup): Command[] {
  return registered.filter((command) => command.group === group);
}

export function getCommand(id: string): Command {
  const command = registered.find((candidate) => candidate.id === id);
  if (!command) throw new Error(`No command is registered with id "${id}"`);
  return command;
}
