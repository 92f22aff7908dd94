import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Builds the command, and gives the tests a folder and a kernel cache of their own. */
export default function setup() {
  execFileSync(process.execPath, ["scripts/build.js", ...(process.env.CI ? ["--types"] : [])], {
    stdio: "inherit",
  });
  const scratch = mkdtempSync(join(tmpdir(), "bhforge-test-"));
  process.env.BHFORGE_TEST_SCRATCH = scratch;
  process.env.BHFORGE_CACHE = join(scratch, "cache");
  // A result that can't be written goes there.
  process.env.TMPDIR = scratch;
  return () => rmSync(scratch, { recursive: true, force: true });
}
