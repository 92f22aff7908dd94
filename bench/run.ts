/** `make bench`, or `make bench ARGS="lu plain"` for some parts. docs/performance.md explains the method. */
import { readdirSync } from "node:fs";
import "../src/hosts/node/host.js";
import { shown } from "./measure.js";

/** Every other module here is a part, and each function that it exports prints one table. */
const PARTS = readdirSync(import.meta.dirname)
  .flatMap((file) => /^(.+)\.ts$/.exec(file)?.[1] ?? [])
  .filter((name) => !["run", "measure"].includes(name))
  .sort();

const secondsSince = (start: number): string => shown((performance.now() - start) / 1000, "s");

async function runPart(name: string): Promise<void> {
  const start = performance.now();
  console.log(`# ${name}\n`);
  try {
    for (const table of Object.values((await import(`./${name}.js`)) as Record<string, () => unknown>)) {
      await table();
      console.log();
    }
    console.log(`${name} took ${secondsSince(start)}\n`);
  } catch (error) {
    // The other parts are still worth their minutes.
    console.error(`${name} failed:`, error);
    process.exitCode = 1;
  }
}

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !PARTS.includes(name));
if (unknown !== undefined) {
  console.error(`there is no part "${unknown}". The parts are: ${PARTS.join(" ")}`);
  process.exit(2);
}
for (const name of asked.length > 0 ? asked : PARTS) await runPart(name);
console.log(`all took ${secondsSince(0)}`);
