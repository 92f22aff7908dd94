/** Makes the command's own files of a figure. It is large, and starts only for a download. */
import { host } from "../../hosts/browser/host.js";
import { converted } from "../../results/plots/files.js";
import { svgOf } from "../../results/plots/render.js";
import type { Drawing, File } from "../protocol.js";
import { answer } from "./answer.js";

const tasks = {
  async print({
    drawing,
    format,
  }: {
    drawing: Drawing;
    format: "svg" | "png" | "pdf";
  }): Promise<File["content"]> {
    const [svg, dpi] = "svg" in drawing ? [drawing.svg, drawing.dpi] : [await svgOf(drawing.figure)];
    return format === "svg" ? svg : converted(host, svg, format, { dpi });
  },
};

export type PrinterTasks = typeof tasks;
answer(tasks);
