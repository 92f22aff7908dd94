import { NoSolution } from "../../core/no-solution.js";
import { writeAtomically } from "../../hosts/node/write.js";
import { branchTable } from "../../results/csv.js";
import { serialised } from "../../results/saved/document.js";
import { branch } from "../../studies/branches/branch.js";
import { withColumns } from "../../studies/branches/carry.js";
import { followerOf } from "../../studies/columns/follower.js";
import { pointPrinter, printResult } from "../branch-output.js";
import { columnRequestsOf } from "../carry.js";
import { intervalsOf, optionalNumber, solveOptionsOf, type SolvingFlags } from "../options.js";
import { theoryAndRestart } from "../solution-from-flags.js";
import { print, progressBar } from "../terminal.js";

interface BranchFlags extends SolvingFlags {
  vary: string[];
  switch?: string;
  all?: boolean;
  restart?: string;
  carry?: string[];
}

export async function run(name: string, flags: BranchFlags): Promise<void> {
  const vary = intervalsOf(flags.vary);
  const options = {
    ...solveOptionsOf(flags),
    vary,
    switch: optionalNumber(flags.switch, "--switch"),
    all: flags.all,
  };
  const carry = columnRequestsOf(flags.carry) ?? [];
  const [theory, restart] = await theoryAndRestart(name, flags, vary);
  // A mistake in the columns should show before the work is done.
  await followerOf(theory, carry);

  const onPoint = flags.json
    ? undefined
    : pointPrinter(theory.kernel, Object.keys(vary)[0], Boolean(flags.all));
  let result = branch(theory, { ...options, restart, onPoint });
  if (carry.length > 0) {
    const curves = result.kind === "branch" ? [result] : result.branches;
    const bar = await progressBar(curves.flatMap(({ points }) => points).length, 0);
    result = await withColumns(theory, result, carry, () => bar?.increment()).finally(() => bar?.stop());
  }

  if (flags.out !== undefined)
    writeAtomically(flags.out, /\.csv$/i.test(flags.out) ? branchTable(result) : serialised(result));
  if (flags.json) print(serialised(result));
  else printResult(theory.kernel, result);
  if (result.reason !== null) throw new NoSolution("unresolved", result.reason);
}
