import fc from "fast-check";
import { expect, test } from "vitest";
import { identities } from "./identities.js";

// With IDENTITY_CASES=100 in the environment, each fact gets so many cases, and harder ones.
const asked = Number(process.env.IDENTITY_CASES ?? 0);
const facts = identities({ mostDegree: asked ? 200 : 12, mostCharge: 0.99 });

test.for(Object.entries(facts))(
  "%s",
  { timeout: 60_000 * Math.max(3, asked) },
  async ([, { cases, miss }]) => {
    for (const one of fc.sample(cases, { seed: 21, numRuns: asked || 3, unbiased: true }))
      expect(await miss(one), JSON.stringify(one)).toBeLessThan(1);
  },
);
