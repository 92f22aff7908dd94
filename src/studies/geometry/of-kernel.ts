/** Reads the jets of a metric from a kernel. */
import { JET_ORDERS, type Quantities } from "../../../contract/kernel.js";
import { COMPONENT_AXES, componentsOf, jetIn } from "../../../contract/metric.js";
import type { Metric } from "./geometry.js";

/** `axes` are those of the components that the quantities hold; the others vanish. */
export function metricReader(jets: Quantities, axes = COMPONENT_AXES): (input: Float64Array) => Metric {
  const out = new Float64Array(jets.names.length + JET_ORDERS.length);
  const places = COMPONENT_AXES.map((wanted) => {
    const index = axes.findIndex((other) => other.join() === wanted.join());
    return index < 0 ? jets.names.length : index * JET_ORDERS.length;
  });
  const written = out.subarray(0, jets.names.length);
  return (input) => {
    jets.value(input, written);
    return componentsOf((i) => jetIn(out, places[i]));
  };
}
