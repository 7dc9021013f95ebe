import type { Command } from "commander";

export function addFailureFlags(command: Command): Command {
  const collect = (id: string, previous: string[] = []): string[] => [...previous, id];
  return command
    .option(
      "--link <ID>",
      "an IP link or a member of a bundle that fails; this flag and the next five may repeat",
      collect,
    )
    .option("--node <ID>", "a node that fails", collect)
    .option("--span <ID>", "a span that is cut, with every link that rides it", collect)
    .option("--router <ID>", "a router that fails, such as SEA#1", collect)
    .option("--site <ID>", "a node that fails with all its routers and fibre", collect)
    .option("--risk-group <ID>", "a risk group whose members all fail", collect);
}
