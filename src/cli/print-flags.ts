/** The flags that size a figure, for the commands that are no study. */
import { readFont } from "../hosts/node/read-text.js";
import { sheetOf, type PrintOptions } from "../results/plots/print.js";
import { numberIn } from "../studies/description/option-text.js";

export type PrintFlags = Partial<Record<"width" | "height" | "fontSize" | "dpi", string>> & {
  font?: string[];
};

export function printOptionsOf({ width, height, fontSize, dpi, font }: PrintFlags): PrintOptions {
  const options = {
    width,
    height,
    fontSize: fontSize === undefined ? undefined : numberIn(fontSize, "--font-size"),
    dpi: dpi === undefined ? undefined : numberIn(dpi, "--dpi"),
    fonts: font?.map(readFont),
  };
  sheetOf(options);
  return options;
}
