import { chmodSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { COMMAND, folder, ROOT } from "../support/command.js";
import { lacks, PYTHON } from "../support/tools.js";

function python(...args) {
  // Not `exec`: a version manager, too, may keep a process of its own between Python and Node.
  const { exec, path } = folder({ "bin/bhforge": `#!/bin/sh\n"${process.execPath}" "${COMMAND}" "$@"\n` });
  chmodSync(path("bin/bhforge"), 0o755);
  const env = {
    PATH: `${path("bin")}:${process.env.PATH}`,
    PYTHONPATH: join(ROOT, "python"),
    PYTHONDONTWRITEBYTECODE: "1",
  };
  return exec(PYTHON, ["-W", "error", ...args], env);
}

for (const [name, ...tools] of [["Calls"], ["Studies"], ["Arrays", "python3:numpy"], ["Survival", "ps"]])
  test.skipIf(lacks("python3", ...tools))(`the Python package: ${name}`, () => {
    expect(python(join(import.meta.dirname, "test_package.py"), name).stderr).toMatch(
      /^\.+\n-+\nRan \d+ tests? .*\n\nOK\n$/,
    );
  });

test("the Python package has the version of the command", () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(readFileSync(join(ROOT, "python/bhforge/__init__.py"), "utf8")).toContain(
    `__version__ = "${version}"`,
  );
});
