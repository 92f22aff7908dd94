import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { firstSentence } from "../../src/cli/commands/list.js";
import { writeAtomically } from "../../src/hosts/node/write.js";
import { COMMAND, folder } from "../support/command.js";

const inShell = ({ exec }, script, env) =>
  exec("bash", ["-c", `bhforge() { "$0" "${COMMAND}" "$@"; }; ${script}`, process.execPath], env);

test.each([0o600, 0o664, 0o777])(
  "writing keeps a link and the mode %d, and leaves nothing else behind",
  (mode) => {
    const { root, path, read } = folder({ target: "old" });
    chmodSync(path("target"), mode);
    symlinkSync("target", path("link"));
    writeAtomically(path("link"), "new");
    expect(read("target")).toBe("new");
    expect(lstatSync(path("link")).isSymbolicLink()).toBe(true);
    expect(statSync(path("target")).mode & 0o777).toBe(mode);
    expect(readdirSync(root)).toEqual(["link", "target"]);
  },
);

test("a dangling link is written through, and a circle of links is refused", () => {
  const { path, read } = folder();
  symlinkSync("later/target", path("link"));
  writeAtomically(path("link"), "new");
  expect([read("later/target"), lstatSync(path("link")).isSymbolicLink()]).toEqual(["new", true]);
  symlinkSync("loop", path("loop"));
  expect(() => writeAtomically(path("loop"), "new")).toThrow("its links run in a circle");
});

test.each(["solve toy --out /dev/stdout", "sweep edgb --vary alpha=0:0.01:2 --out /dev/fd/1"])(
  "%s appends to a log",
  (line) => {
    const home = folder({ log: "earlier\n" });
    expect(inShell(home, `bhforge ${line} >> log`).status).toBe(0);
    expect(home.read("log")).toMatch(/^earlier\n[^]*errorEstimate/);
    expect(readdirSync(home.root)).toEqual(["log"]);
  },
);

test.each([
  "solve edgb --json > /dev/full",
  "solve edgb --out /dev/full",
  "sweep edgb --vary alpha=0:0.01:2 > /dev/full",
])("%s says that the disk is full", (line) => {
  expect(inShell(folder(), `bhforge ${line}`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("the disk is full"),
  });
});

test("a sweep that runs out of room says so, and goes on from what it kept", () => {
  const home = folder();
  const line = "bhforge sweep edgb --vary alpha=0:0.01:40 --out out.csv";
  const stopped = inShell(home, `ulimit -f 8; ${line}`);
  expect(stopped).toMatchObject({ status: 2, stderr: expect.stringContaining("larger than is allowed") });
  expect(inShell(home, line)).toMatchObject({ status: 0, stderr: expect.stringContaining("resuming with") });
});

test("a fault of bhforge has status 70, and gives its stack on request", () => {
  const home = folder({ "break.cjs": "Object.fromEntries = () => null.broken;" });
  const run = (env) => inShell(home, "bhforge solve edgb", { NODE_OPTIONS: "--require ./break.cjs", ...env });
  expect(run({ BHFORGE_DEBUG: "" })).toMatchObject({
    status: 70,
    stderr: expect.stringContaining("BHFORGE_DEBUG=1"),
  });
  expect(run({ BHFORGE_DEBUG: "1" }).stderr).toMatch(/^\s+at solveOptionsOf /m);
});

test("a citation doesn't end the first sentence of a description", () => {
  const first = "A theory of G. Horndeski et al. (J. Math. Phys. 17, 1980): a coupling.";
  expect(firstSentence(`${first} More.`)).toBe(first);
});
