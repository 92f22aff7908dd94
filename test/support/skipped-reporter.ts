import { existsSync, readFileSync } from "node:fs";
import { missingToolsFile } from "./tools.js";

/** Names each test that was skipped, and the tools that are missing. CI must skip nothing. */
export default class SkippedReporter {
  onInit(vitest) {
    this.isFiltered = Boolean(vitest.config.testNamePattern);
  }

  onTestRunEnd(modules) {
    const skipped = modules.flatMap((module) => [...module.children.allTests("skipped")]);
    if (this.isFiltered || skipped.length === 0) return;
    const file = missingToolsFile();
    const tools = new Set(existsSync(file) ? readFileSync(file, "utf8").trim().split("\n") : []);
    console.log(`Skipped${tools.size > 0 ? `, for want of ${[...tools].join(", ")}` : ""}:`);
    for (const { module, fullName } of skipped) console.log(`  ${module.relativeModuleId}: ${fullName}`);
    if (!process.env.CI) return;
    console.log("CI must skip nothing.");
    process.exitCode = 1;
  }
}
