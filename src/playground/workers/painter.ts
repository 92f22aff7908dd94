/** Draws figures. It has a worker of its own, so that a slider never waits for a figure. */
import type { Figure } from "../../results/plots/figure.js";
import { svgOf } from "../../results/plots/render.js";
import { answer } from "./answer.js";

const tasks = { draw: (figure: Figure): Promise<string> => svgOf(figure) };

export type PainterTasks = typeof tasks;
answer(tasks);
