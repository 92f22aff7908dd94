/** The natural size of each quantity: the parameter `size` to the quantity's dimension. Errors are measured against it. */
import type { Dimension, KernelHeader } from "../../../contract/kernel.js";

/** The index of the parameter that sets the unit of length; −1 in a plain problem. */
export const sizeIndex = ({ parameters }: KernelHeader): number =>
  parameters.findIndex(({ role }) => role === "size");

/** The unit of length, from the values of the parameters. */
export const lengthUnit = (kernel: KernelHeader, parameters: ArrayLike<number>): number =>
  Math.abs(parameters[sizeIndex(kernel)]) || 1;

export const unitOf = (length: number, dimension: Dimension): number => length ** (dimension ?? 0);

function inUnitsOf(kernel: KernelHeader, constants: Float64Array, dimensions: Dimension[]): Float64Array {
  const length = lengthUnit(kernel, constants.subarray(kernel.unknowns.length));
  const units = new Float64Array(dimensions.length);
  for (let i = 0; i < units.length; i++) units[i] = unitOf(length, dimensions[i]);
  return units;
}

/** For each of an approximation's constants: the unknowns, and then the parameters. */
export const unitsOf = (kernel: KernelHeader, constants: Float64Array): Float64Array =>
  inUnitsOf(kernel, constants, [...kernel.dimensions.unknowns, ...kernel.parameters.map((p) => p.dimension)]);

export const outputUnits = (kernel: KernelHeader, constants: Float64Array): Float64Array =>
  inUnitsOf(kernel, constants, kernel.dimensions.outputs).map((unit, i) => unit * (kernel.slack?.[i] ?? 1));

/** The natural size of each parameter and output, by name, for a result with these parameters. */
export function namedUnits(
  kernel: KernelHeader & { outputs: { names: string[] } },
  parameters: Record<string, number>,
): Record<string, number> {
  const length = lengthUnit(
    kernel,
    kernel.parameters.map(({ name }) => parameters[name]),
  );
  return Object.fromEntries([
    ...kernel.parameters.map(({ name, dimension }) => [name, unitOf(length, dimension)]),
    ...kernel.outputs.names.map((name, i) => [
      name,
      unitOf(length, kernel.dimensions.outputs[i]) * (kernel.slack?.[i] ?? 1),
    ]),
  ]);
}
