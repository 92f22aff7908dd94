import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";

export const ROOT = join(import.meta.dirname, "..", "..");
export const COMMAND = join(ROOT, "dist", "bhforge.cjs");
export const BRATU = join(ROOT, "examples", "bratu.eq");

/** An empty folder with the given files, and the built command to run in it. */
export function folder(files = {}) {
  const root = mkdtempSync(join(process.env.BHFORGE_TEST_SCRATCH, "case-"));
  const path = (name) => join(root, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const exec = (program, args, env = {}) =>
    spawnSync(program, args, {
      cwd: root,
      encoding: "utf8",
      env: { ...process.env, ...env },
      maxBuffer: 1e8,
    });
  const run = (line, ...more) => {
    const result = exec(process.execPath, [COMMAND, ...line.split(" "), ...more]);
    expect(result.stderr).not.toMatch(/^\s+at .*:\d+|has a fault/m);
    return result;
  };
  const ok = (line, ...more) => {
    const { status, stdout, stderr } = run(line, ...more);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const json = (line, ...more) => JSON.parse(ok(line, ...more, "--json"));
  return { root, path, write, exec, run, ok, json, read: (name) => readFileSync(path(name), "utf8") };
}
