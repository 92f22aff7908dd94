/** `make bench`, or `make bench ARGS="lu plain"` for some parts. docs/performance.md explains the method. */
import "../src/hosts/node/host.js";
import { scaling, staticCommands, twoCores } from "./commands.js";
import { denseLu } from "./lu.js";
import { plainProblems } from "./plain-problems.js";
import { python } from "./python.js";
import { seriesCommands } from "./series.js";
import { rotatingCommands, rotatingGrowth } from "./rotating.js";

const PARTS: Record<string, () => unknown> = {
  commands: staticCommands,
  rotating: rotatingCommands,
  growth: rotatingGrowth,
  cores: twoCores,
  scaling,
  series: seriesCommands,
  python,
  plain: plainProblems,
  lu: denseLu,
};
const names = Object.keys(PARTS);
const asked = process.argv.slice(2);

const unknown = asked.find((name) => !names.includes(name));
if (unknown !== undefined) {
  console.error(`there is no part "${unknown}". The parts are: ${names.join(" ")}`);
  process.exit(2);
}
for (const name of asked.length > 0 ? asked : names) {
  await PARTS[name]();
  console.log();
}
