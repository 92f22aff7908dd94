import { spawnSync } from "node:child_process";
import { Readable } from "node:stream";
import fc from "fast-check";
import { expect, test } from "vitest";
import { host } from "../../src/hosts/node/host.js";
import { linesOf } from "../../src/hosts/node/lines.js";
import { dispatch } from "../../src/hosts/service/dispatch.js";
import { loadTheory, parseTheory } from "../../src/index.js";
import { COMMAND, folder } from "../support/command.js";

async function replyTo(request) {
  const replies = [];
  await dispatch({ host, loadTheory, parseTheory }, request, (reply) => replies.push(reply));
  return replies.at(-1);
}

test("each line gets one reply, and a bad one doesn't end the server", () => {
  const good = '{"id": 7, "method": "solve", "theory": "reissner-nordstrom", "set": {"q": 0.5}}';
  const bad = [
    "nonsense",
    "[1]",
    "null",
    '{"method": "constructor"}',
    '{"method": "solve"}',
    "[".repeat(1e5),
    '{"method": "list", "folder": 3}',
  ];
  const input = `\ufeff${good}\r\n\n${bad.join("\n")}\n${good}`;
  const { status, stdout } = spawnSync(process.execPath, [COMMAND, "serve"], { input, encoding: "utf8" });
  const replies = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  const solved = { id: 7, result: { outputs: { mass: expect.closeTo(0.625, 8) } } };
  expect(replies).toMatchObject([
    solved,
    ...bad.map(() => ({ id: null, error: { name: "InputError" } })),
    solved,
  ]);
  expect(status).toBe(0);
});

test("lines are found across chunks, and an overlong one is dropped alone", async () => {
  const bytes = Buffer.from("ψ = 1\nmuch too long\nend");
  const lines = [];
  for await (const line of linesOf(Readable.from([...bytes].map((byte) => Buffer.of(byte))), 8))
    lines.push(line);
  expect(lines).toEqual(["ψ = 1", undefined, "end"]);
});

test("no value of any option is a fault of the server", async () => {
  const { saved } = await replyTo({ method: "solve", theory: "toy" });
  const solving = [
    "theory",
    "spacetime",
    "set",
    "fix",
    "free",
    "discretisation",
    "order",
    "linearSolver",
    "nodes",
    "restart",
  ];
  const cases = [
    [{ method: "solve", theory: "toy" }, solving],
    [{ method: "sweep", theory: "edgb", vary: { alpha: [0] }, jobs: 1 }, ["vary", "carry"]],
    [{ method: "evaluate", saved, name: "u", x: [0] }, ["saved", "name", "x", "theta", "derivative"]],
    [{ method: "export", saved }, ["language", "against", "samples", "to"]],
  ].flatMap(([request, keys]) => keys.map((key) => [request, key]));
  const property = fc.asyncProperty(
    fc.constantFrom(...cases),
    fc.jsonValue({ maxDepth: 2 }),
    async ([request, key], value) => {
      const { error } = await replyTo({ ...request, [key]: value });
      expect(error?.name, error?.message).not.toBe("Fault");
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([0, -1, 2, 1e-300, "1e-8", null])(
  "a tolerance of %s is refused, also beside a solution",
  async (tol) => {
    const { saved } = await replyTo({ method: "solve", theory: "schwarzschild" });
    for (const request of [
      { method: "solve", theory: "schwarzschild" },
      ...["modes", "shadow", "image"].map((method) => ({ method, solution: saved })),
    ])
      expect((await replyTo({ ...request, tol })).error.message).toContain("the tolerance must");
  },
);

test("an id that would come back changed is refused, and so is damaged base64", () => {
  const { root, read } = folder({ file: "old" });
  const write = (base64) => JSON.stringify({ method: "write", path: "file", base64 });
  const lines = [
    ...["9007199254740993", "1e999", "[1]"].map((id) => `{"id": ${id}, "method": "list"}`),
    ...["bm!V3", "bmV3c", "bg==ZXc=", "bmV"].map(write),
  ];
  const serve = (input) =>
    spawnSync(process.execPath, [COMMAND, "serve"], { input, cwd: root, encoding: "utf8" });
  const replies = serve(lines.join("\n")).stdout.trim().split("\n").map(JSON.parse);
  expect(replies).toMatchObject(lines.map(() => ({ id: null, error: { name: "InputError" } })));
  expect(read("file")).toBe("old");
  serve(write("bmV3\nZXI="));
  expect(read("file")).toBe("newer");
});
