import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect } from "vitest";

export const ROOT = join(import.meta.dirname, "..", "..");
export const COMMAND = join(ROOT, "dist", "bhforge.cjs");
export const BRATU = join(ROOT, "examples", "bratu.eq");
/** The command's own, or one of Node's. */
export const WARNING = /^warning: |^\(node:\d+\) /m;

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
  /** For a command that is to warn. */
  const warned = (line, ...more) => {
    const result = exec(process.execPath, [COMMAND, ...line.split(" "), ...more]);
    expect(result.stderr).not.toMatch(/^\s+at .*:\d+|has a fault/m);
    return result;
  };
  const run = (line, ...more) => {
    const result = warned(line, ...more);
    expect(result.stderr).not.toMatch(WARNING);
    return result;
  };
  const ok = (line, ...more) => {
    const { status, stdout, stderr } = run(line, ...more);
    expect(status, stderr).toBe(0);
    return stdout;
  };
  const json = (line, ...more) => JSON.parse(ok(line, ...more, "--json"));
  return { root, path, write, exec, run, warned, ok, json, read: (name) => readFileSync(path(name), "utf8") };
}
