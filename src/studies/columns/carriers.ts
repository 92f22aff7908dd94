/** Every study that can be carried as columns, by the name that a request gives. */
import type { Carrier } from "./columns.js";

export const CARRIERS: Record<string, () => Promise<Carrier>> = {
  mode: async () => (await import("../modes/columns.js")).modeColumns,
  stable: async () => (await import("../modes/columns.js")).stabilityColumn,
  shadow: async () => (await import("../light/columns.js")).shadowCarrier,
};
