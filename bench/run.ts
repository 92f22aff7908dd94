/** `make bench`, or `make bench ARGS="lu plain"` for some parts. docs/performance.md explains the method. */
import "../src/hosts/node/host.js";
import { scaling, twoCores, wholeCommands } from "./commands.js";
import { denseLu } from "./lu.js";
import { plainProblems } from "./plain-problems.js";

const PARTS = { commands: wholeCommands, plain: plainProblems, lu: denseLu, cores: twoCores, scaling };
const asked = process.argv.slice(2);

for (const [name, part] of Object.entries(PARTS)) {
  if (asked.length > 0 && !asked.includes(name)) continue;
  await part();
  console.log();
}
