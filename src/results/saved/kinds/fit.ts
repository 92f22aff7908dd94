import type { Fit } from "../../../studies/fits/fit.js";
import {
  ansatzOf,
  interpreted,
  variablesIn,
  type Algebra,
  type Formula,
} from "../../../studies/fits/formula.js";
import type { Codec } from "../codec.js";

type Data = Omit<Fit, "kind">;

/** C keeps a term's orders in bytes. */
const LONGEST_LIST = 255;
/** Far more than any ansatz has, and little enough to print. */
const LONGEST_FORMULA = 5000;

function isSeries(value: unknown, depth: number): boolean {
  if (depth === 0) return Number.isFinite(value);
  return (
    Array.isArray(value) &&
    value.length > 0 &&
    value.length <= LONGEST_LIST &&
    value.every((item) => isSeries(item, depth - 1))
  );
}

const nothing = (): boolean => true;
const SHAPE_ONLY: Algebra<boolean> = {
  number: nothing,
  variable: nothing,
  add: nothing,
  mul: nothing,
  pow: nothing,
  call: nothing,
};

/** What the schema can't see: whether the parts fit together. */
function faultIn({ vary, fields, constants, outputs, ansatz, mode }: Data): string | undefined {
  const { coordinates, functions } = ansatz;
  const numbers = [...constants, ...Object.values(outputs), ...fields.map(({ atInfinity }) => atInfinity)];
  const counts = { coordinate: coordinates.length, constant: constants.length, field: fields.length };
  const isSound = (formula: Formula): boolean =>
    interpreted(formula, SHAPE_ONLY) === true &&
    variablesIn(formula).every(
      (v) => v.index < counts[v.kind] && (v.kind !== "field" || v.entry <= counts.coordinate),
    );
  const needed = ["domega", "dtau", "kerr_real", "kerr_imaginary", ...(mode?.shift ? [] : ["mass"])];
  if (mode ? !needed.every((name) => Object.hasOwn(outputs, name)) : fields.length === 0)
    return "it lacks the functions that it fits";
  if (!numbers.every((series) => isSeries(series, vary.length))) return "a series doesn't fit the parameters";
  if (!fields.every(({ coefficients }) => isSeries(coefficients, coordinates.length + vary.length)))
    return "a field's coefficients don't fit the coordinates and the parameters";
  if (constants.length !== ansatz.constants.length) return "its constants don't fit its ansatz";
  const areSound = functions.every(
    ({ value, derivatives }) =>
      [0, coordinates.length].includes(derivatives.length) && [value, ...derivatives].every(isSound),
  );
  return areSound ? undefined : "a formula of its ansatz can't be read";
}

export const fit: Codec<Fit> = {
  entries: ({ v, finite, named, numbers, notes }) => {
    const series = v.array(v.unknown());
    const formula = v.pipe(v.array(v.union([finite, v.string()])), v.maxLength(LONGEST_FORMULA));
    const oneOrTwo = (item: Parameters<typeof named>[0]): typeof item =>
      v.pipe(v.array(item), v.minLength(1), v.maxLength(2));
    return {
      parameters: named(finite),
      held: named(finite),
      error: finite,
      derivativeError: v.nullable(finite),
      errors: named(finite),
      notes,
      parameter: v.string(),
      from: finite,
      to: finite,
      vary: oneOrTwo(v.object({ name: v.string(), from: finite, to: finite })),
      fields: v.pipe(
        v.array(
          v.object({
            name: v.string(),
            role: v.picklist(["metric", "scalar", "vector"]),
            parity: v.picklist(["even", "odd"]),
            atInfinity: series,
            coefficients: series,
          }),
        ),
      ),
      mode: v.optional(
        v.object({
          ...{ l: finite, m: finite, parity: v.picklist(["polar", "axial"]), n: finite, ledBy: v.string() },
          spin: v.nullable(v.string()),
          shift: v.nullable(v.object({ in: v.string(), dimension: finite, power: finite })),
          errorEstimate: finite,
        }),
      ),
      constants: series,
      ansatz: v.object({
        legend: v.string(),
        coordinates: oneOrTwo(v.string()),
        constants: v.array(v.string()),
        functions: v.array(v.object({ name: v.string(), value: formula, derivatives: v.array(formula) })),
      }),
      outputs: named(series),
      validation: v.pipe(
        v.array(v.object({ value: finite, values: numbers, errors: named(finite) })),
        v.minLength(1),
      ),
    };
  },

  decode(data, { damaged }) {
    const fault = faultIn(data);
    if (fault) throw damaged(fault);
    return { kind: "fit", ...data };
  },

  /** It had one parameter, and left the ansatz to the spacetime's files. */
  async fromVersion1(data: Data, { theory, damaged }) {
    const ansatz = ansatzOf((await theory()).kernel);
    if (!ansatz) throw damaged("its spacetime has no fits");
    // A parameter that a fixed output decided changes along the fit, and has no one value.
    const isHeld = ([name]: [string, number]): boolean =>
      name !== data.parameter && [data.constants[ansatz.constants.lastIndexOf(name)]].flat().length === 1;
    return {
      ...data,
      held: Object.fromEntries(Object.entries(data.parameters).filter(isHeld)),
      derivativeError: null,
      notes: [],
      vary: [{ name: data.parameter, from: data.from, to: data.to }],
      fields: data.fields.map((field) => ({ ...field, parity: "even" })),
      ansatz,
      validation: data.validation.map((check) => ({ ...check, values: [check.value] })),
    };
  },
};
