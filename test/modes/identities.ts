/** Random cases of facts about static modes that need no table. Each returns what it compared. */
import fc from "fast-check";
import { loadTheory, modes } from "../../src/index.js";
import { ONSETS, unguessed } from "../support/hairy-theories.js";
import { KINETIC, theoryOf } from "../support/theories.js";
import { apart, omegaOf } from "./support.js";

const between = (from, to) => fc.integer({ min: 0, max: 1000 }).map((i) => from + ((to - from) * i) / 1000);
/** Evenly in its logarithm, so that most are low. */
const degreesUpTo = (least, most) =>
  between(0, 1).map((share) => Math.round(least * (most / least) ** (share ** 2)));

/** The largest distance between two lists, mode by mode, as a share of their estimates. Infinite if their lengths differ. */
function discrepancy(one, other, unit = 1) {
  if (one.length !== other.length || one.length === 0) return Infinity;
  return Math.max(
    ...one.map(
      (mode, i) =>
        apart(mode, omegaOf(other[i]), unit) / (unit * mode.errorEstimate + other[i].errorEstimate),
    ),
  );
}

const dilaton = () =>
  theoryOf(`spacetime static; scalar psi; parameter k = 0; parameter m2 = 0
action exp(k * psi) * R + exp(k * psi) * (3 * k^2 / 2 - 1) * ${KINETIC} - exp(2 * k * psi) * m2 * psi^2`);

/** `mostDegree` and `mostCharge`, which is over the mass, set how hard the cases are. A case holds if its `miss` is below 1. */
export function identities({ mostDegree, mostCharge }) {
  const [l, count] = [degreesUpTo(2, mostDegree), fc.integer({ min: 1, max: 3 })];
  const charge = between(0.01, mostCharge);
  const charged = (q, mass = 1) => ({ q: q * mass, rh: mass * (1 + Math.sqrt(1 - q ** 2)) });
  const listOf = async (theory, options) => (await modes(await theory, options)).modes;
  return {
    "the two parities of Schwarzschild's hole ring alike": {
      cases: fc.record({ l, count, rh: between(0.1, 10) }),
      async miss({ rh, ...options }) {
        const both = await listOf(loadTheory("schwarzschild"), { ...options, set: { rh } });
        return discrepancy(both.slice(0, options.count), both.slice(options.count));
      },
    },
    "so do Reissner-Nordström's": {
      cases: fc.record({ l: degreesUpTo(1, mostDegree), count, q: charge }),
      async miss({ q, ...options }) {
        const both = await listOf(loadTheory("reissner-nordstrom"), { ...options, set: charged(q) });
        return discrepancy(both.slice(0, options.count), both.slice(options.count));
      },
    },
    "a longer list extends a shorter one, in any units": {
      cases: fc.record({ l, count, q: charge, mass: between(-4, 4).map((power) => 10 ** power) }),
      async miss({ l, count, q, mass }) {
        const theory = loadTheory("reissner-nordstrom");
        const short = await listOf(theory, { l, count, parity: "axial", set: charged(q, mass) });
        const long = await listOf(theory, { l, count: count + 2, parity: "axial", set: charged(q) });
        return long.length === count + 2 ? discrepancy(short, long.slice(0, count), mass) : Infinity;
      },
    },
    "a conformal frame changes nothing": {
      cases: fc.record({
        l: fc.integer({ min: 0, max: 1 }),
        count,
        k: between(0.1, 2),
        m2: fc.constantFrom(0, 0.01, 0.09),
      }),
      async miss({ k, m2, ...options }) {
        const inFrame = (own) => listOf(dilaton(), { ...options, parity: "polar", set: { k: own, m2 } });
        return discrepancy(await inFrame(k), await inFrame(0));
      },
    },
    "each bifurcation adds a growing mode": {
      cases: fc.record({ alpha: between(0.01, 3.5), rh: between(0.5, 2) }),
      async miss({ alpha, rh }) {
        const set = { alpha: alpha * rh ** 2, rh };
        const { sectors, stable } = await modes(await unguessed(), { l: 0, parity: "polar", count: 1, set });
        const expected = ONSETS.filter((onset) => onset < alpha).length;
        return sectors[0].counted.growing === expected && stable === (expected === 0) ? 0 : Infinity;
      },
    },
  };
}
