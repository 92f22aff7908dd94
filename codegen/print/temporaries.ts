/** Names a temporary after what it is: a shape or a definition, a simple function of those, or else its operation. */
import { Operation, operandsOfStep, type Program } from "../../contract/program.js";

/** Beyond this a name that spells out its formula is harder to read than the formula. */
const LONGEST_NAME = 24;

function nameOfPower(base: string, exponent: number): string | undefined {
  if (exponent < 0) return `per_${nameOfPower(base, -exponent) ?? `${base}_power`}`;
  if (exponent === 1) return base;
  if (exponent === 0.5) return `sqrt_${base}`;
  return Number.isInteger(exponent) ? `${base}_pow${exponent}` : undefined;
}

/** `given` has the names of the inputs and those that the files use. The result need not be unique, nor an identifier. */
export function temporaryNamer(
  program: Program,
  given: ReadonlyMap<number, string>,
): (step: number) => string {
  const { steps, calls } = program;
  const names = new Map(given);
  const calledIn = (step: number): string | undefined =>
    steps[3 * step] === Operation.Call ? calls[steps[3 * step + 1]][0] : undefined;
  const asPower = (step: number): [base: number, exponent: number] | undefined => {
    const operation = steps[3 * step];
    const isRoot = calledIn(step) === "sqrt";
    if (!isRoot && operation !== Operation.Reciprocal && operation !== Operation.Multiply) return undefined;
    const [[base, n], other] = operandsOfStep(program, step).map(
      (operand) => powers.get(operand) ?? [operand, 1],
    );
    if (!other) return [base, isRoot ? n / 2 : -n];
    return other[0] === base ? [base, n + other[1]] : undefined;
  };
  const powers = new Map<number, [number, number] | undefined>();
  for (let step = 0; 3 * step < steps.length; step++) powers.set(step, asPower(step));

  const spelt = (step: number): string | undefined => {
    const [base, exponent] = powers.get(step) ?? [-1, 1];
    if (names.has(base)) return nameOfPower(names.get(base) as string, exponent);
    const [a, b] = operandsOfStep(program, step).map((operand) => names.get(operand));
    if (calledIn(step)) return a ? `${calledIn(step)}_${a}` : calledIn(step);
    return a && b && steps[3 * step] === Operation.Multiply ? `${a}_times_${b}` : undefined;
  };
  return (step) => {
    const name = names.get(step) ?? spelt(step);
    if (name && (names.has(step) || name.length <= LONGEST_NAME))
      return names.set(step, name).get(step) as string;
    if (powers.get(step)) return "power";
    return steps[3 * step] === Operation.Add
      ? "sum"
      : steps[3 * step] === Operation.Multiply
        ? "product"
        : "value";
  };
}
