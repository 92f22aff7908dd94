import { largest } from "../../core/linear/vectors.js";
import type { Verified } from "../../core/solver/verify.js";
import type { Problem } from "../search/problem.js";
import { firstLawChanges } from "../thermodynamics/first-law-changes.js";

/** How far dM = T dS + Ω dJ + Φ dq fails, relative to its largest term, as the size, spin and charges change in turn. */
export function firstLawViolation(problem: Problem, { solution }: Verified): number {
  const { pairs, changes } = firstLawChanges(problem, solution);
  const works = changes.map((change) =>
    pairs.flatMap((force, i) => (i % 2 === 0 ? force * change[i + 1] : [])),
  );
  return largest(works.map((terms) => terms.reduce((a, b) => a + b))) / largest(works.flat());
}
