/** How far a study is: a bar on a terminal, and a line now and then in a log such as a Slurm task's. */
import type { SingleBar } from "cli-progress";
import { printable } from "../../contract/input-error.js";
import type { Progress } from "../studies/description/description.js";
import { isTerminal, print, warn } from "./terminal.js";

/** In milliseconds. */
const LOG_INTERVAL = 15_000;

/** With `isJson`, only counts are shown. */
export async function terminalProgress(isJson: boolean): Promise<Progress & { stop(): void }> {
  const bars = (await isTerminal(2)) ? (await import("cli-progress")).default : undefined;
  let bar: SingleBar | undefined;
  let lastLine = Date.now();
  const count: Progress["count"] = (done, total, unit) => {
    if (bars && total !== undefined) {
      if (bar) return bar.update(done);
      const format = `{bar} {value}/{total} ${unit}, {eta_formatted} left`;
      bar = new bars.SingleBar({ format, linewrap: true }, bars.Presets.shades_classic);
      return bar.start(total, done);
    }
    if (done === total || Date.now() - lastLine < LOG_INTERVAL) return;
    lastLine = Date.now();
    warn(total === undefined ? `${done} ${unit} so far` : `${done} of ${total} ${unit}`);
  };
  return {
    count,
    say: (text) => void (isJson || warn(`  ${printable(text)}`)),
    show: (line) => void (isJson || print(`${printable(line)}\n`)),
    stop: () => bar?.stop(),
  };
}
