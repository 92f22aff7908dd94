import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { sealedBytecode, verifiedBytecode } from "../../src/cli/bytecode.js";
import { trimCache } from "../../src/hosts/node/kernel-store.js";
import { processorQuota } from "../../src/hosts/node/limits.js";

const folder = () => mkdtempSync(join(process.env.BHFORGE_TEST_SCRATCH, "limits-"));
const COMMAND = join(import.meta.dirname, "../../dist/bhforge.cjs");
const ROTATING = "edgb --spacetime rotating --set chi=0.3 --tol 1e-5";

/** `bhforge` is the command, with these flags for Node. */
function shell(script, flags = "", cwd = folder()) {
  const own = `bhforge() { "${process.execPath}" ${flags} "${COMMAND}" "$@"; }\n${script}`;
  return spawnSync("bash", ["-ec", own], { cwd, encoding: "utf8" });
}
const outputsOf = ({ stdout }) => JSON.parse(stdout).outputs;

test("a solve evaluates no text, and has the same digits without WebAssembly", () => {
  const solve = `bhforge solve ${ROTATING} --json`;
  const outputs = outputsOf(shell(solve, "--disallow-code-generation-from-strings"));
  expect(outputs.mass).toBeGreaterThan(0);
  expect(outputsOf(shell(solve, "--wasm-max-mem-pages=0"))).toEqual(outputs);
});

test.runIf(process.platform === "linux")("4 GB of address space suffice for threads and for a PNG", () => {
  const home = folder();
  const sweep = `bhforge sweep ${ROTATING} --vary alpha=0.01:0.02:4 --jobs 64 --out sweep.json`;
  const script = `ulimit -v 4000000; ${sweep}; bhforge plot sweep.json --y mass --out sweep.png; bhforge solve nothing`;
  const { status, stderr } = shell(script, "", home);
  expect(status, stderr).toBe(2);
  expect(stderr).toContain('no theory or file called "nothing"');
  expect(readFileSync(join(home, "sweep.png"), "latin1")).toMatch(/^\x89PNG/);
});

test("the cache forgets what was used longest ago, and never a file of somebody else's", () => {
  const home = folder();
  const own = (name, ending) => `${name}.${"a".repeat(32)}.${"b".repeat(16)}.${ending}`;
  const names = [
    "notes.json",
    own("oldest", "cjs"),
    own("old", "json"),
    own("new", "json"),
    own("newest", "json"),
  ];
  names.forEach((name, i) => {
    writeFileSync(join(home, name), "x".repeat(1000));
    utimesSync(join(home, name), 1000 + i, 1000 + i);
  });
  trimCache(home, 2500);
  expect(readdirSync(home).sort()).toEqual([names[3], names[4], names[0]]);
});

test("bytecode is refused if any byte of its file has changed, or its source has", () => {
  const [bytecode, source] = [Buffer.from("bytecode"), Buffer.from("source")];
  const file = sealedBytecode(bytecode, source);
  expect(verifiedBytecode(file, source)).toEqual(bytecode);
  expect(verifiedBytecode(file, Buffer.from("sourcE"))).toBeUndefined();
  for (let i = 0; i < file.length; i++) {
    expect(verifiedBytecode(Buffer.from(file).fill(0, i, i + 1), source)).toBeUndefined();
    if (i > source.length) expect(verifiedBytecode(file.subarray(0, i), source)).toBeUndefined();
  }
});

test("the strictest quota of a control group and its parents counts", () => {
  const quotaWith = (files) => processorQuota((path) => files[path] ?? "");
  expect(quotaWith({})).toBe(Infinity);
  expect(
    quotaWith({
      "/proc/self/cgroup": "0::/job/step\n",
      "/sys/fs/cgroup/job/cpu.max": "250000 100000\n",
      "/sys/fs/cgroup/job/step/cpu.max": "max 100000\n",
    }),
  ).toBe(3);
  expect(
    quotaWith({
      "/proc/self/cgroup": "5:memory:/a\n4:cpu,cpuacct:/docker/a\n",
      "/sys/fs/cgroup/cpu/cpu.cfs_quota_us": "200000\n",
      "/sys/fs/cgroup/cpu/cpu.cfs_period_us": "100000\n",
    }),
  ).toBe(2);
});
