import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync } from "node:fs";
import { join } from "node:path";

/** Debian's packages for Python install into its own interpreter, which may not be the first on the path. */
export const PYTHON = process.env.PYTHON ?? (existsSync("/usr/bin/python3") ? "/usr/bin/python3" : "python3");

export const missingToolsFile = () => join(process.env.BHFORGE_TEST_SCRATCH, "missing-tools");

function isPresent(tool) {
  const [program, module] = tool.split(":");
  const search = `import importlib.util, sys; sys.exit(not importlib.util.find_spec("${module}"))`;
  const [file, ...args] = module ? [PYTHON, "-c", search] : ["sh", "-c", 'command -v "$0"', program];
  return spawnSync(file, args).status === 0;
}

/**
 * For `test.skipIf(lacks("gcc", "python3:numpy"))`: programs, or modules of Python.
 * The run ends by naming what it skipped, and in CI it then fails.
 */
export function lacks(...tools) {
  const missing = tools.filter((tool) => !isPresent(tool));
  for (const tool of missing) appendFileSync(missingToolsFile(), `${tool}\n`);
  return missing.length > 0;
}
