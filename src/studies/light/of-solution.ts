import type { Kernel } from "../../../contract/kernel.js";
import { requireGeometry } from "../geometry/of-solution.js";

export { metricOf } from "./metric.js";

export const requireDistantObserver = (kernel: Kernel, what: string): void =>
  requireGeometry(kernel, what, "flat");
