import type { Sweep } from "../../../studies/sweeps/sweep.js";
import type { Codec } from "../codec.js";

export const sweep: Codec<Sweep> = {
  entries: ({ v, whole, report, failure }) => ({
    id: v.string(),
    vary: v.pipe(v.array(v.object({ name: v.string(), count: whole(1, 1e7) })), v.minLength(1)),
    shard: v.nullable(
      v.pipe(
        v.object({ index: whole(1, 1e5), count: whole(1, 1e5) }),
        v.check(({ index, count }) => index <= count, "there is no such shard"),
      ),
    ),
    points: v.array(v.variant("converged", [v.object(report), v.object(failure)])),
  }),
};
