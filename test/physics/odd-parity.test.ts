import { expect, test } from "vitest";
import { load, loadTheory, save, solve } from "../../src/index.js";
import { bianchiCheck } from "../../src/studies/checks/symbolic.js";
import { folder } from "../support/command.js";
import { expectHole, kerrSen, rotating } from "../support/rotating-holes.js";
import { expectOutputs, KINETIC, MAXWELL, theoryOf } from "../support/theories.js";

test.each([
  [0.7, 0.6],
  [-0.2, -1.2],
])(
  "Sen's black hole at χ = %f and q = %f has its axion in both hemispheres, also from a file",
  async (chi, q) => {
    const hole = kerrSen(chi, q);
    const solution = expectHole(await rotating("kerr-sen"), hole);
    const path = folder().path("sen.json");
    save(path, solution);
    for (const { evaluate } of [solution, await load(path)])
      for (const theta of [0.4, Math.PI / 2, 2, Math.PI])
        expect(evaluate("kappa", 0, { theta })).toBeCloseTo(hole.horizonAxion(theta), 8);
  },
);

test("without spin the axion vanishes, on either spacetime", async () => {
  const { set, outputs } = kerrSen(0, 0.6);
  expectHole(await rotating("kerr-sen"), { mass: 1, set, outputs });
  const { entropy, temperature, scalarCharge_phi } = outputs;
  const solution = solve(await loadTheory("kerr-sen", { spacetime: "static" }), {
    set: { q: 0.6 },
    fix: { mass: 1 },
  });
  expectOutputs(solution, { entropy, temperature, scalarCharge_phi, horizonScalar_kappa: 0 }, 1e-8);
});

const axionTheory = (declaration) =>
  theoryOf(
    `spacetime rotating; ${declaration}; ${MAXWELL}; parameter coupling = 1; ` +
      `action R - ${KINETIC} - F_{a b} * F^{a b} - coupling * psi * epsilon^{a b c d} * F_{a b} * F_{c d} / 2`,
  );

test("an axion that is not declared odd gets the line that mends it", async () => {
  await expect(axionTheory("scalar psi")).rejects.toThrow(/Declare: scalar psi with odd parity$/);
});

test("mirroring the spin or the coupling mirrors an axion, and nothing else", async () => {
  const theory = await axionTheory("scalar psi with odd parity");
  const [first, ...mirrored] = [
    [0.5, 1],
    [-0.5, 1],
    [0.5, -1],
  ].map(([chi, coupling]) => solve(theory, { set: { chi, coupling }, fix: { mass: 1 } }));
  const { scalarDipole, poleScalar, temperature } = first.outputs;
  expect(Math.abs(scalarDipole)).toBeGreaterThan(1e-3);
  for (const solution of mirrored)
    expectOutputs(solution, { scalarDipole: -scalarDipole, poleScalar: -poleScalar, temperature }, 1e-8);
});

const WRITTEN_OUT = (factor) =>
  `spacetime static; scalar psi with odd parity; equation box(psi) = 0; ` +
  `equation G_{a b} = nabla_{a}(psi) * nabla_{b}(psi) - ${factor} * g_{a b} * nabla_{c}(psi) * nabla^{c}(psi)`;

test.each([
  [
    "passed",
    `spacetime static; scalar psi with odd parity; ${MAXWELL}; action R - ${KINETIC} - F_{a b} * F^{a b}`,
  ],
  ["passed", WRITTEN_OUT(0.5)],
  ["failed", WRITTEN_OUT(0.25)],
])("the Bianchi identity sees an odd scalar's own equation, and has %s in case %#", async (status, text) => {
  expect(await bianchiCheck(await theoryOf(text))).toMatchObject({ status });
});
