import { Command, InvalidArgumentError } from "commander";
import { IMPORT_OPTIONS, TABLE_KINDS, type Corrections, type TableKind } from "../../io/draft/options";
import {
  describeNote,
  type ImportedTableSummary,
  type ImportOutcome,
  type InputFile,
  type ImportNote,
  type ImportRemedy,
} from "../../io/draft/outcome";
import { formatCount, quoteValue } from "../../text/phrases";
import { importProjectFiles, type ImportRequest } from "../../api/files/importFiles";
import { withNodePool } from "../../workers/nodePool";
import { InputError } from "../../model/errors";
import { serializeProject } from "../../model/projectFile";
import { readInput, readProject, getSourceName, writeOutput } from "../io/files";
import { isProjectFile, OutputOption } from "../io/outputs";
import { printMessage, withProgress } from "../io/terminal";
import { addFlags, toFlagName } from "../shared/flags";
import { formatExamples } from "../shared/help";

type Flags = Omit<ImportRequest, "into"> & { output?: string; into?: string };

const MORE_EXAMPLES = `
With files of your own:
  fenway import nodes.csv spans.csv demands.csv -o backbone.json
  fenway import traffic.xlsx --into backbone.json --rate-unit Mbps --mirror -o backbone.json
  fenway import routes.csv --column "Head end=a" --column "Tail end=b" --rename Madird=Madrid`;

export function createImportCommand(): Command {
  const command = new Command("import")
    .description("Read tables, graphs and other tools' files into one project")
    .argument(
      "<FILE...>",
      "CSV, TSV, xlsx, xls, GraphML, GML, node-link JSON, SNDlib, REPETITA, Net2Plan, GNPy, NetBox, pyNTM, Cisco WAE, OFDS, GeoJSON, KML or a project",
    )
    .addOption(new OutputOption("-o, --output <OUT>", "write the project here, not to standard output", isProjectFile))
    .option("--into <PROJECT>", "add the files to this project")
    .option("--name <TEXT>", "the project's name")
    .option("--table <[TABLE=]KIND>", `say what a file or sheet holds: ${TABLE_KINDS.join(", ")}`, addTable)
    .option("--column <HEADING=FIELD>", "say which field a column holds, or ignore", addColumn)
    .option("--rename <FROM=TO>", 'read a node name as another: everywhere, or with "FROM@row 7" in one row', addRename)
    .addHelpText(
      "after",
      formatExamples(
        "fenway example us40 | fenway export - --as xlsx -o us40.xlsx",
        "fenway import us40.xlsx -o backbone.json",
      ),
    )
    .addHelpText("after", MORE_EXAMPLES);
  return addFlags(command, IMPORT_OPTIONS).action(runImport);
}

async function runImport(paths: string[], { output, into, ...flags }: Flags): Promise<void> {
  const files: InputFile[] = [];
  for (const path of paths) files.push({ name: getSourceName(path), bytes: await readInput(path) });
  const request = { ...flags, into: into === undefined ? undefined : await readProject(into) };
  const outcome = await withProgress(() => withNodePool((pool) => importProjectFiles(pool, files, request)));
  printOutcome(outcome);
  const { project } = outcome;
  if (!project) throw new InputError("nothing was imported");
  await writeOutput(output, serializeProject(project));
  const sizes = (["node", "span", "link", "demand"] as const).map((noun) =>
    formatCount(project[`${noun}s`].length, noun),
  );
  printMessage(`Imported ${sizes.join(", ")}`);
}

function printOutcome({ files, tables, assumptions, problems }: ImportOutcome): void {
  for (const { source, format } of files) {
    const table = tables.find((candidate) => candidate.source === source);
    printMessage(`read: ${source}: ${format}${table ? describeTable(table) : ""}`);
  }
  for (const note of assumptions) printMessage(`assumed: ${describeWithFlag(note)}`);
  // Errors are printed last, so that they stay visible on the terminal.
  for (const problem of problems.toSorted((first, second) => second.severity.localeCompare(first.severity))) {
    printMessage(`${problem.severity}: ${describeWithFlag(problem)}`);
  }
}

function describeTable({ kind, columns }: ImportedTableSummary): string {
  const renamed = columns.flatMap(({ heading, field }) =>
    field && field !== heading ? [`${quoteValue(heading)} as ${field}`] : [],
  );
  return [",", kind, renamed.length > 0 && `(${renamed.join(", ")})`].filter(Boolean).join(" ");
}

function describeWithFlag(note: ImportNote): string {
  if (note.offers?.length) return `${describeNote(note)} [${note.offers.map(formatRemedyFlags).join(" | ")}]`;
  if (note.rename) return `${describeNote(note)} [--rename]`;
  return note.option ? `${describeNote(note)} [--${toFlagName(note.option)}]` : describeNote(note);
}

function formatRemedyFlags({ settings = {}, rename }: ImportRemedy): string {
  if (rename) return `--rename ${JSON.stringify(`${rename.from}@${rename.at}=${rename.to}`)}`;
  return Object.entries(settings)
    .map(([name, value]) => `--${toFlagName(name)} ${value}`)
    .join(" ");
}

/** Splits at the last "=", since a heading or a name may hold one. */
function splitPair(text: string): [string, string] {
  const at = text.lastIndexOf("=");
  if (at < 1 || at === text.length - 1) throw new InvalidArgumentError('It needs a value on each side of "=".');
  return [text.slice(0, at), text.slice(at + 1)];
}

function addTable(text: string, previous: Corrections["tables"] = []): Corrections["tables"] {
  const [table, kind] = text.includes("=") ? splitPair(text) : [undefined, text];
  if (!TABLE_KINDS.some((known) => known === kind)) {
    throw new InvalidArgumentError(`The kind must be one of ${TABLE_KINDS.join(", ")}.`);
  }
  return [...previous, { table, kind: kind as TableKind }];
}

function addColumn(text: string, previous: Corrections["columns"] = []): Corrections["columns"] {
  const [heading, field] = splitPair(text);
  return [...previous, { heading, field }];
}

function addRename(text: string, previous: Corrections["renames"] = []): Corrections["renames"] {
  const [named, to] = splitPair(text);
  const [, from = named, at] =
    /^(.+?)@((?:.*: )?(?:.* )?(?:row|line|feature|request) \d+(?:, column [A-Z]+)?)$/.exec(named) ?? [];
  return [...previous, { from, to, at }];
}
