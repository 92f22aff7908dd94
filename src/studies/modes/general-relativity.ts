/** The modes that the same hole has in general relativity, to compare a theory's with. */
import type { Theory } from "../../core/theory.js";
import { solve } from "../solve/solve.js";
import { modes } from "./modes.js";
import type { Mode, Modes } from "./result.js";
import { massOf } from "./units.js";

/** Less than the eye can see. */
const PLOTTED_ERROR = 1e-4;

/** A massless field that leaves the hole as it is, for each kind of field that can lead a mode. */
const TEST_FIELDS = {
  scalar: { declaration: "scalar psi", term: "nabla_{a}(psi) * nabla^{a}(psi)" },
  vector: {
    declaration: "vector A with charge q\nparameter q = 0\nF_{a b} = nabla_{a}(A_{b}) - nabla_{b}(A_{a})",
    term: "F_{a b} * F^{a b}",
  },
};

function counterpartOf({ solution: { theory }, modes: listed }: Modes): Promise<Theory> {
  const leaders = theory.kernel.fields.filter(({ name }) => listed.some(({ ledBy }) => ledBy === name));
  const fields = Object.entries(TEST_FIELDS).flatMap(([kind, field]) =>
    leaders.some(({ role }) => role === kind) ? field : [],
  );
  const source = [
    `spacetime ${theory.spacetime}`,
    ...fields.map(({ declaration }) => declaration),
    ["action R", ...fields.map(({ term }) => term)].join(" - "),
  ].join("\n");
  const { spacetime, host } = theory;
  return host.restore({ name: "general relativity", spacetime, source, uses: [], library: [] });
}

/** With the same spin and no charge, in the same sectors, and as Mω. */
export async function relativisticModes(result: Modes): Promise<Mode[]> {
  const theory = await counterpartOf(result);
  const { parameters } = result.solution;
  const charges = theory.kernel.fields.flatMap(({ roles }) => Object.values(roles));
  const shared = theory.kernel.parameters.filter(
    ({ name, role }) => role === "state" && !charges.includes(name),
  );
  const hole = solve(theory, { set: Object.fromEntries(shared.map(({ name }) => [name, parameters[name]])) });
  const mass = massOf(hole) ?? 1;

  const found: Mode[] = [];
  for (const sector of result.sectors) {
    const count = result.modes.filter(({ l, parity }) => l === sector.l && parity === sector.parity).length;
    if (count > 0) found.push(...(await modes(hole, { ...sector, count, tol: PLOTTED_ERROR })).modes);
  }
  return found.map((mode) => ({ ...mode, real: mass * mode.real, imaginary: mass * mode.imaginary }));
}
