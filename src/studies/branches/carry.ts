/** Adds other studies' numbers to the points of branches, from the solutions that they hold. */
import { InputError } from "../../../contract/input-error.js";
import { restored } from "../../core/grids/stored.js";
import { solutionOf } from "../../core/solver/solution.js";
import type { Theory } from "../../core/theory.js";
import { columnsAlong } from "../columns/along.js";
import type { ColumnRequest } from "../columns/columns.js";
import { followerOf } from "../columns/follower.js";
import type { Branch, Branches, Curve } from "../continuation/result.js";

/** Each curve is followed on from its own first point. */
export async function withColumns<Result extends Branch | Branches>(
  theory: Theory,
  result: Result,
  carry: ColumnRequest[],
  onPoint?: () => void,
): Promise<Result> {
  const follower = await followerOf(theory, carry);
  if (follower.isEmpty) return result;
  const carried = async <C extends Curve>(curve: C): Promise<C> => {
    const solutions = curve.points.map((point, i) => {
      const approximation = curve.solutions && restored(theory.kernel, curve.solutions[i], point.parameters);
      if (!approximation) throw new InputError(`this branch holds no solutions of ${theory.name}`);
      return solutionOf(theory, point, approximation, approximation.grid);
    });
    return { ...curve, points: await columnsAlong(follower, solutions, onPoint) };
  };
  if (result.kind === "branch") return (await carried(result)) as Result;
  const branches: Curve[] = [];
  for (const curve of result.branches) branches.push(await carried(curve));
  return { ...result, branches };
}
