import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import type { Readable } from "node:stream";
import { Command } from "commander";
import sirv from "sirv";
import { InputError, getErrorMessage } from "../../model/errors";
import { serializeProject } from "../../model/projectFile";
import { readProject } from "../io/files";
import { STUDIO_DIRECTORY } from "../../api/files/examples";
import { addFlags } from "../shared/flags";
import { formatExamples } from "../shared/help";

const HOST = "127.0.0.1";

/** Browser storage is per origin, so the studio uses this port whenever it is free. */
const DEFAULT_PORT = 4912;

/** The studio opens the file at the address in its `open` parameter. */
const PROJECT_URL_PATH = "given-project.json";

export function createStudioCommand(): Command {
  const command = new Command("studio")
    .description("Serve the studio on this machine and print its address")
    .argument("[FILE]", "a project to open")
    .addHelpText("after", formatExamples("fenway example us40 -o us40.json", "fenway studio us40.json"));
  const help = `The port to listen on; by default ${DEFAULT_PORT}, or any free one if that is taken.`;
  return addFlags(command, {
    port: { kind: "integer", label: "Port", help, default: undefined, min: 0, max: 65535, placeholder: "N" },
  }).action(serveStudio);
}

async function serveStudio(file: string | undefined, { port }: { port?: number }): Promise<void> {
  const projectText = file === undefined ? undefined : serializeProject(await readProject(file));
  const server = createServer((request, response) => {
    if (!hasLoopbackHost(request)) return sendResponse(response, 403, "text/plain", "Open the studio at 127.0.0.1");
    if (projectText !== undefined && request.url === `/${PROJECT_URL_PATH}`)
      return sendResponse(response, 200, "application/json", projectText);
    serveAsset(request, response);
  });
  try {
    await (port === undefined ? listen(server, DEFAULT_PORT).catch(() => listen(server, 0)) : listen(server, port));
  } catch (error) {
    throw new InputError(`cannot listen on port ${port}: ${getErrorMessage(error)}`);
  }
  const query = projectText === undefined ? "" : `?open=${PROJECT_URL_PATH}`;
  console.log(`http://${HOST}:${(server.address() as AddressInfo).port}/${query}`);
}

/** An error terminates only this response, never the server. */
function serveAsset(request: IncomingMessage, response: ServerResponse): void {
  // sirv throws on a range that runs backwards. A server may ignore ranges, and the studio asks for none.
  delete request.headers.range;
  // sirv does not handle read errors, or close the file when the client disconnects.
  response.on("pipe", (file: Readable) => {
    file.on("error", () => response.destroy());
    response.on("close", () => file.destroy());
  });
  try {
    // With `dev`, sirv looks up each file per request, so the server survives a rebuild or an upgrade.
    sirv(STUDIO_DIRECTORY, { etag: true, dev: true })(request, response);
  } catch {
    response.destroy();
  }
}

/** Prevents DNS rebinding, through which another site could read the project. */
function hasLoopbackHost({ headers }: IncomingMessage): boolean {
  return /^(127\.0\.0\.1|localhost)(:\d+)?$/i.test(headers.host ?? "");
}

function sendResponse(response: ServerResponse, status: number, type: string, body: string): void {
  response.writeHead(status, { "content-type": `${type}; charset=utf-8`, "cache-control": "no-store" }).end(body);
}

function listen(server: Server, port: number): Promise<void> {
  return new Promise((resolve, reject) => server.once("error", reject).listen(port, HOST, resolve));
}
