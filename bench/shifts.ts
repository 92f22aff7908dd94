/** Shifts of modes in cubic gravity, against their targets. */
import { timeCommands } from "./measure.js";

const ONE_SHIFT = "modes cubic-gravity --in lambda --fix mass=1 --parity polar --count 1";
const FIT = "fit cubic-gravity --spacetime rotating --mode l=2,m=2,parity=polar --in lambda";

export function shifts(): void {
  timeCommands("the shift of cubic gravity's (2, 2, 0) mode", 1, [
    ["static", ONE_SHIFT, "3 s"],
    ["χ = 0.7", `${ONE_SHIFT} --spacetime rotating --set chi=0.7`, "30 s, 1 GB"],
    ["its fit, from χ = 0 to 0.7", `${FIT} --vary chi=0:0.7`, "300 s"],
  ]);
}
