/** The summation convention, and its errors. */
import { InputError, type Span } from "../../contract/input-error.js";
import { times } from "../algebra/expression.js";
import { quote } from "../syntax/ast.js";
import type { Geometry } from "./geometry.js";
import { accumulate, contract, reorder, trace, type Slot, type Tensor } from "./tensor.js";

/** A tensor, with the text that it came from. */
export interface Operand {
  tensor: Tensor;
  span: Span;
}

const positionOf = ({ isUp }: Slot): string => (isUp ? "upper" : "lower");

/** Throws unless the two have the same free indices, each in the same position. */
export function requireSameIndices(a: { slots: Slot[]; span: Span }, b: { slots: Slot[]; span: Span }): void {
  for (const [one, other] of [
    [a, b],
    [b, a],
  ]) {
    for (const slot of one.slots) {
      const match = other.slots.find(({ name }) => name === slot.name);
      if (match?.isUp === slot.isUp) continue;
      const [here, there] = [quote(one.span), quote(other.span)];
      const cause = match
        ? `the index ${slot.name} is ${positionOf(slot)} in ${here} but ${positionOf(match)} in ${there}`
        : `the index ${slot.name} is free in ${here} but not in ${there}`;
      throw new InputError(cause, "Every term needs the same free indices, in the same positions.", b.span);
    }
  }
}

export function addTensors(terms: (Operand & { isNegated: boolean })[]): Tensor {
  const [first] = terms;
  const names = first.tensor.slots.map(({ name }) => name);
  const total: Tensor = { slots: first.tensor.slots, components: new Map() };
  for (const { tensor, span, isNegated } of terms) {
    requireSameIndices({ slots: total.slots, span: first.span }, { slots: tensor.slots, span });
    for (const [key, value] of reorder(tensor, names).components) {
      accumulate(total.components, key, isNegated ? times(-1, value) : value);
    }
  }
  return total;
}

export function refuseTripleIndices(slots: Slot[], span: Span): void {
  const counts = new Map<string, number>();
  for (const { name } of slots) {
    counts.set(name, (counts.get(name) ?? 0) + 1);
    if (counts.get(name) === 3) {
      const hint = "An index stands once if it is free, and twice if it is summed. Rename a pair.";
      throw new InputError(`the index ${name} stands more than twice in ${quote(span)}`, hint, span);
    }
  }
}

/** Sums over each index that one tensor names twice. */
export function sumRepeated(tensor: Tensor, geometry: () => Geometry): Tensor {
  const firstNamed = ({ name }: Slot): number => tensor.slots.findIndex((slot) => slot.name === name);
  const second = tensor.slots.findIndex((slot, i) => firstNamed(slot) < i);
  if (second < 0) return tensor;
  const first = firstNamed(tensor.slots[second]);
  const opposed =
    tensor.slots[first].isUp === tensor.slots[second].isUp ? geometry().flip(tensor, second) : tensor;
  return sumRepeated(trace(opposed, first, second), geometry);
}

/** Takes next the factor that leaves the fewest indices open, which keeps the intermediate tensors small. */
export function multiplyTensors(factors: Tensor[], geometry: () => Geometry): Tensor {
  let [result, ...rest] = factors;
  while (rest.length > 0) {
    const open = result.slots;
    const partnerOf = ({ name }: Slot): Slot | undefined => open.find((slot) => slot.name === name);
    const growth = rest.map(({ slots }) => slots.length - 2 * slots.filter(partnerOf).length);
    const chosen = growth.reduce((best, value, i) => (value < growth[best] ? i : best), 0);
    let next = rest[chosen];
    rest[chosen].slots.forEach((slot, i) => {
      if (partnerOf(slot)?.isUp === slot.isUp) next = geometry().flip(next, i);
    });
    result = contract(result, next);
    rest = rest.toSpliced(chosen, 1);
  }
  return result;
}
