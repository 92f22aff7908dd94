import { expect, test } from "vitest";
import { loadTheory, sweep } from "../../src/index.js";
import { pointTable } from "../../src/results/csv.js";

const LAST = "converged,errorEstimate,constraint,residual,iterations,notes";

/** The headers of release 9827330, before LAST. */
const RELEASED = [
  [
    "edgb",
    [{ study: "shadow" }],
    "rh,alpha,beta,gamma,mass,temperature,horizonArea,entropy,lightRingRadius,shadowRadius,iscoRadius,iscoFrequency,scalarCharge,horizonScalar,shadowAreaRadius,shadowWidth,shadowHeight,shadowOffset,shadowErrorEstimate,shadowSmooth",
  ],
  [
    "massive-sgb",
    [],
    "rh,alpha,mu,mass,temperature,horizonArea,entropy,lightRingRadius,shadowRadius,iscoRadius,iscoFrequency,scalarCharge,horizonScalar",
  ],
  [
    "kerr-newman",
    [],
    "rh,chi,q,mass,temperature,horizonArea,entropy,angularMomentum,horizonAngularVelocity,lightRingFrequency,iscoFrequency,lightRingFrequencyRetrograde,iscoFrequencyRetrograde,ergosurfaceCircumference,polarToEquatorial,electricPotential,conservedCharge",
  ],
];

test.each(RELEASED)(
  "the numbers of %s keep the columns that they were released in",
  async (name, carry, released) => {
    const { points } = await sweep(await loadTheory(name), { vary: { rh: [1] }, tol: 1e-4, carry });
    const [header, row] = pointTable(points).split("\n");
    expect(header).toMatch(new RegExp(`^${released},(.*,)?${LAST}$`));
    const [names, cells] = [header.split(","), row.split(",")];
    for (const [output, value] of Object.entries(points[0].outputs))
      expect(cells[names.indexOf(output)]).toBe(String(value ?? ""));
  },
);
