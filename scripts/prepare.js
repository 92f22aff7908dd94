// What npm runs when it installs or packs a clone. In a global install it hasn't fetched the tools of the build.
import { execFileSync } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
import { basename, join } from "node:path";

const root = join(import.meta.dirname, "..");
const { npm_execpath: npm, npm_config_global_prefix: prefix = "" } = process.env;
const run = (...args) => execFileSync(process.execPath, args, { cwd: root, stdio: ["ignore", 2, 2] });

// From a git URL, npm 10 and 11 link to a temporary clone, delete it, and report success.
const installed = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", "bhforge");
if (basename(root).startsWith("git-clone") && existsSync(installed) && realpathSync(installed) === root) {
  console.error(
    "This npm can install bhforge globally from a git URL only with --install-links. Please add that.",
  );
  process.exit(1);
}

if (!["esbuild", "wabt", "typescript"].every((tool) => existsSync(join(root, "node_modules", tool)))) {
  const here = ["--global=false", "--location=project", `--prefix=${root}`, "--dry-run=false"];
  run(npm, "ci", ...here, "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
}
run(join(root, "scripts", "build.js"), "--types");
run(join(root, "scripts", "build-playground.js"));
