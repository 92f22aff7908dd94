import { fitAsCode, type Language } from "../../results/exports/export-fit.js";
import type { Fit } from "../../studies/fits/fit.js";
import { host } from "./host.js";

/** Source code with each function of a fit, its first derivatives and each output; or LaTeX that defines the same. */
export const exportFit = (
  fit: Fit,
  language: Language,
  options?: { isCommonJs?: boolean },
): Promise<string> => fitAsCode(host, fit, language, options);
