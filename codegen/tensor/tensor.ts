/** Tensors by their components, of which only those that don't vanish are kept. */
import { add, mul, TooLarge, ZERO, type Expr } from "../algebra/expression.js";
import { MAX_RANK } from "../syntax/ast.js";

/** The key holds the value of the k-th index in its k-th pair of bits. */
export type Components = Map<number, Expr>;

export interface Slot {
  name: string;
  isUp: boolean;
}

export interface Tensor {
  slots: Slot[];
  components: Components;
}

/** About a second's work. */
const MAX_PRODUCTS = 500_000;

export function requireRank(rank: number): void {
  if (rank > MAX_RANK) throw new TooLarge(`a tensor can have at most ${MAX_RANK} indices`);
}

export const AXES = [0, 1, 2, 3];

export const indexAt = (key: number, slot: number): number => (key >> (2 * slot)) & 3;
export const withIndex = (key: number, slot: number, value: number): number =>
  (key & ~(3 << (2 * slot))) | (value << (2 * slot));
export const keyOf = (...indices: number[]): number =>
  indices.reduce((key, value, slot) => withIndex(key, slot, value), 0);
const pick = (key: number, slots: number[]): number =>
  slots.reduce((picked, from, to) => withIndex(picked, to, indexAt(key, from)), 0);

export function accumulate(components: Components, key: number, term: Expr): void {
  const total = add(components.get(key) ?? ZERO, term);
  if (total === ZERO) components.delete(key);
  else components.set(key, total);
}

export function scalar(value: Expr): Tensor {
  return { slots: [], components: new Map(value === ZERO ? [] : [[0, value]]) };
}

export function component({ components }: Tensor, ...indices: number[]): Expr {
  return components.get(keyOf(...indices)) ?? ZERO;
}

export function mapComponents(tensor: Tensor, map: (e: Expr) => Expr): Tensor {
  const components: Components = new Map();
  for (const [key, value] of tensor.components) accumulate(components, key, map(value));
  return { slots: tensor.slots, components };
}

/** The same tensor with its slots in the order of `names`. */
export function reorder(tensor: Tensor, names: string[]): Tensor {
  const order = names.map((name) => tensor.slots.findIndex((slot) => slot.name === name));
  const components: Components = new Map();
  for (const [key, value] of tensor.components) components.set(pick(key, order), value);
  return { slots: order.map((from) => tensor.slots[from]), components };
}

/** The product, summed over the indices that both name, as they stand: no metric comes between them. */
export function contract(a: Tensor, b: Tensor): Tensor {
  const positionsIn = (tensor: Tensor, slots: Slot[]): number[] =>
    slots.map(({ name }) => tensor.slots.findIndex((slot) => slot.name === name));
  const isIn = (tensor: Tensor, { name }: Slot): boolean => tensor.slots.some((slot) => slot.name === name);
  const shared = a.slots.filter((slot) => isIn(b, slot));
  const [freeA, freeB] = [a.slots.filter((slot) => !isIn(b, slot)), b.slots.filter((slot) => !isIn(a, slot))];
  requireRank(freeA.length + freeB.length);

  const partners = new Map<number, [number, Expr][]>();
  const [sharedInB, freeInB] = [positionsIn(b, shared), positionsIn(b, freeB)];
  for (const [key, value] of b.components) {
    const match = pick(key, sharedInB);
    if (!partners.has(match)) partners.set(match, []);
    partners.get(match)?.push([pick(key, freeInB) << (2 * freeA.length), value]);
  }
  const components: Components = new Map();
  const [sharedInA, freeInA] = [positionsIn(a, shared), positionsIn(a, freeA)];
  let products = 0;
  for (const [key, value] of a.components) {
    for (const [rest, partner] of partners.get(pick(key, sharedInA)) ?? []) {
      if (products++ > MAX_PRODUCTS)
        throw new TooLarge(
          `a product of tensors can have at most ${MAX_PRODUCTS.toLocaleString("en")} terms`,
        );
      accumulate(components, pick(key, freeInA) | rest, mul(value, partner));
    }
  }
  return { slots: [...freeA, ...freeB], components };
}

/** Sums over two slots of one tensor, as they stand. */
export function trace(tensor: Tensor, first: number, second: number): Tensor {
  const kept = [...tensor.slots.keys()].filter((slot) => slot !== first && slot !== second);
  const components: Components = new Map();
  for (const [key, value] of tensor.components) {
    if (indexAt(key, first) === indexAt(key, second)) accumulate(components, pick(key, kept), value);
  }
  return { slots: kept.map((slot) => tensor.slots[slot]), components };
}
