import { expect, test } from "vitest";
import { SpareArrays } from "../../src/core/linear/spare-arrays.js";

const LARGE = 100_000;

test("an array that is used again is all zeros, and of the length asked for", () => {
  const spares = new SpareArrays();
  const first = spares.take(LARGE).fill(NaN);
  spares.giveBack(first);
  const second = spares.take(LARGE + 7);
  expect(second.buffer).toBe(first.buffer);
  expect(second).toHaveLength(LARGE + 7);
  expect(second.every((value) => value === 0)).toBe(true);
});

test("memory is lent to one borrower at a time, and never where it is too small", () => {
  const spares = new SpareArrays();
  spares.giveBack(spares.take(LARGE));
  const [first, second] = [spares.take(LARGE), spares.take(LARGE)];
  expect(first.buffer).not.toBe(second.buffer);
  spares.giveBack(first);
  expect(spares.take(10 * LARGE)).toHaveLength(10 * LARGE);
});
