/** Scripts that write data under a figure's name must keep running, so they only get a note. */
import { printable } from "../../contract/input-error.js";
import { warn } from "./terminal.js";

const FIGURE = /\.(svg|png|pdf|html)$/i;
const OTHER_PICTURE = /\.(e?ps|jpe?g|tiff?|gif|webp)$/i;

/** For a command that leaves figures to `plot`. */
export function noteIfFigureName(out = ""): void {
  if (FIGURE.test(out) || OTHER_PICTURE.test(out))
    warn(
      `note: ${printable(out)} will hold data, and no figure. To get one, save as .json and run \`bhforge plot\``,
    );
}

/** For a command that draws, but not in every format. */
export function noteIfOtherPicture(out = ""): void {
  if (OTHER_PICTURE.test(out))
    warn(
      `note: ${printable(out)} will hold data, and no figure. To get one, end its name in .svg, .png or .pdf`,
    );
}
