import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { firstSentence } from "../../src/cli/commands/list.js";
import { JournalFile } from "../../src/hosts/node/journal.js";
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
  const home = folder({ "break.cjs": "Number.prototype.toExponential = () => null.broken;" });
  const run = (env) => inShell(home, "bhforge solve edgb", { NODE_OPTIONS: "--require ./break.cjs", ...env });
  expect(run({ BHFORGE_DEBUG: "" })).toMatchObject({
    status: 70,
    stderr: expect.stringContaining("BHFORGE_DEBUG=1"),
  });
  expect(run({ BHFORGE_DEBUG: "1" }).stderr).toMatch(/^\s+at \w+ .*command\.js/m);
});

test("a citation doesn't end the first sentence of a description", () => {
  const first = "A theory of G. Horndeski et al. (J. Math. Phys. 17, 1980): a coupling.";
  expect(firstSentence(`${first} More.`)).toBe(first);
});

const canMount = folder().exec("unshare", ["-rm", "true"]).status === 0;

test.skipIf(!canMount)("a file that is a bind mount is overwritten, and kept if there is no room", () => {
  const home = folder({ lent: "old".repeat(9000), "out.json": "", short: "old", "short.json": "" });
  const mounted = (script) => home.exec("unshare", ["-rm", "bash", "-c", script, process.execPath, COMMAND]);
  expect(mounted('mount --bind lent out.json && "$0" "$1" solve schwarzschild --out out.json').status).toBe(
    0,
  );
  expect(JSON.parse(home.read("lent")).outputs.mass).toBeCloseTo(0.5, 8);
  const full = mounted(
    `mkdir disk; mount -t tmpfs -o size=4k none disk; cp short disk; mount --bind disk/short short.json
    "$0" "$1" solve schwarzschild --out short.json >/dev/null; cat short.json`,
  );
  expect(full).toMatchObject({ stdout: "old", stderr: expect.stringContaining("the disk is full") });
});

test.each(["solve schwarzschild", "shadow schwarzschild"])("%s loses nothing to a full disk", (line) => {
  const home = folder();
  const { status, stdout, stderr } = home.run(`${line} --out /dev/full`);
  expect([status, stdout]).toEqual([2, expect.stringContaining("2.598076")]);
  expect(home.ok("export", /It is kept in (.*) instead/.exec(stderr)[1])).toMatch(/^(x|a),/);
});

test("a fit that ran out of room goes on from its solutions", () => {
  const home = folder();
  const line = "fit reissner-nordstrom --vary q=0:0.3 --tol 1e-5";
  const stopped = inShell(home, `ulimit -f 8; bhforge ${line} --out fit.json`);
  expect(stopped).toMatchObject({ status: 2, stderr: expect.stringContaining("larger than is allowed") });
  expect(home.run(`${line} --out fit.json`).stderr).toMatch(/resuming with [1-9]\d* finished parts/);
  // M = (1 + q²) / 2 with q = 0.15 (1 + s), in Chebyshev's polynomials of s.
  expect(JSON.parse(home.read("fit.json")).outputs.mass).toEqual(
    [0.516875, 0.0225, 0.005625].map((term) => expect.closeTo(term, 8)),
  );
  expect(readdirSync(home.root)).toEqual(["fit.json"]);
});

test("a journal keeps numbers that JSON has no words for, and drops a line that was cut short", () => {
  const { path, read, write } = folder();
  const piece = { values: Float64Array.of(1, NaN), limit: -Infinity };
  const journal = new JournalFile(path("out"), "0123456789");
  for (const key of ["first", "second"]) journal.add(key, piece);
  write("out.01234567.partial", read("out.01234567.partial").slice(0, -1));
  expect([...new JournalFile(path("out"), "0123456789").known]).toEqual([["first", piece]]);
});
