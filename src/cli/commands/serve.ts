import * as v from "valibot";
import { InputError } from "../../../contract/input-error.js";
import { hearWarnings } from "../../../contract/warnings.js";
import { host } from "../../hosts/node/host.js";
import { linesOf } from "../../hosts/node/lines.js";
import { fileError, MAX_SAVED_BYTES, unlessUnusable } from "../../hosts/node/read-text.js";
import { load } from "../../hosts/node/saved-files.js";
import { endWithClient } from "../../hosts/node/watch-client.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { tooLarge } from "../../hosts/portable/text.js";
import { dispatch, failureOf, METHODS, type Reply } from "../../hosts/service/dispatch.js";
import { answerWith, method, type Method } from "../../hosts/service/method.js";
import { loadTheory, parseTheory } from "../../hosts/theories/theory.js";
import { print } from "../terminal.js";
import { listedTheories } from "./list.js";

/** Node skips what isn't base64, and would write a damaged file. Line breaks and the alphabet of URLs are fine. */
function bytesOf(base64: string): Buffer {
  const digits = base64.replace(/\s/g, "").replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Buffer.from(digits, "base64");
  const again = bytes.toString("base64");
  if (digits === again || digits === again.replace(/=+$/, "")) return bytes;
  throw new InputError("base64: it is damaged or cut short, so nothing is written");
}

/** What only a platform with a disk can do. */
const FILE_METHODS = {
  list: method({}, async () => ({ result: await listedTheories() })),
  load: method({ path: v.string() }, async ({ path }) => answerWith(await load(path))),
  write: method({ path: v.string(), base64: v.string() }, ({ path, base64 }) => {
    writeAtomically(path, bytesOf(base64));
    return { result: null };
  }),
};

/** A client seldom shows our standard error, so a request's warnings go with its result or its error. */
const unsent = new Set<string>();

function send(reply: Reply): void {
  const hasWarnings = unsent.size > 0 && !("progress" in reply);
  print(`${JSON.stringify(hasWarnings ? { ...reply, warnings: [...unsent] } : reply)}\n`);
  if (hasWarnings) unsent.clear();
}

function requestIn(line: string | undefined): unknown {
  if (line === undefined) throw tooLarge("the request", MAX_SAVED_BYTES);
  try {
    return JSON.parse(line.trim());
  } catch (error) {
    throw new InputError(
      `a request is one JSON value on one line (${(error as Error).message.slice(0, 120)})`,
    );
  }
}

/** Paths are taken from the request's `folder`, since a client may move while its server stays. */
function enter(folder: unknown): void {
  try {
    process.chdir(folder as string);
  } catch (error) {
    throw fileError("enter", String(folder), error);
  }
}

export async function run(): Promise<void> {
  const client = Number(process.env.BHFORGE_CLIENT);
  if (Number.isInteger(client) && client > 0) endWithClient(client);
  hearWarnings((message) => unsent.add(message));
  const home = process.cwd();
  const methods = { ...METHODS, ...FILE_METHODS };
  const inFolder = Object.fromEntries(
    Object.entries(methods).map(([name, run]): [string, Method] => [
      name,
      ({ folder = home, ...request }: { folder?: unknown }, context) => (
        enter(folder),
        run(request, context)
      ),
    ]),
  );
  for await (const line of linesOf(process.stdin, MAX_SAVED_BYTES)) {
    if (line?.trim() === "") continue;
    try {
      await dispatch({ host, loadTheory, parseTheory }, requestIn(line), send, inFolder);
    } catch (error) {
      send({ id: null, error: failureOf(error) });
    }
    // Windows can't remove a folder that a process is in.
    unlessUnusable(() => process.chdir(home));
  }
}
