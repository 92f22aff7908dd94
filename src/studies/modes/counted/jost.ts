/**
 * The Jost determinant D(ω): that of the solutions of both ends, side by side. It vanishes at a mode, and nowhere else.
 *
 * It needs a basis for each end's solutions, and one for all solutions in the middle. A chart fixes these by three
 * constant frames. D is then analytic wherever no family has turned at a right angle to its frame.
 */
import { add, complex, subtract, type Complex } from "../../../../contract/complex.js";
import { addMultiple, complexMatrix, type ComplexMatrix } from "../complex/matrix.js";
import { balanced, logDeterminant, orthonormalise, overlapOf, productOf, sideBySide } from "./frames.js";
import { HalfPath, type Family, type Meter } from "./half-path.js";
import { Marcher } from "./march.js";
import type { RadialProblem, Resolution } from "./radial-problem.js";

/** The families of the inner and of the outer end, each at every whole |σ|. */
export interface Sample {
  omega: Complex;
  families: Family[][];
}

/** log D and its derivative. `alignment` is 1 if the families lie in the chart's frames, and 0 where the chart gives D a pole
 * or a false zero. `independence` is the volume that the two ends' families span together, and is 0 at a true zero. */
export interface Reading {
  omega: Complex;
  value: Complex;
  slope: Complex;
  alignment: number;
  independence: number;
}

export class Jost {
  private readonly marchers: Marcher[];

  /** Every ω is measured from the `origin`, which is the branch point that the search is about. */
  constructor(
    private readonly problem: RadialProblem,
    meter: Meter,
    readonly origin = complex(0),
  ) {
    this.marchers = [-1, 1].map((side) => new Marcher(new HalfPath(problem, side, meter)));
  }

  /** Each end's family is known out to its `edges` at least. */
  sampleAt(omega: Complex, resolution: Resolution, edges = [0, 0]): Sample {
    const whole = add(omega, this.origin);
    const families = this.problem
      .wavesAt(whole)
      .map((waves, end) => this.marchers[end].march(whole, resolution, waves, edges[end]));
    return { omega, families };
  }
}

export const edgesOf = ({ families }: Sample): number[] => families.map(({ length }) => length - 1);

/** Those of the two ends at these edges, and then both together in the middle. */
function familiesOf({ families }: Sample, edges: number[]): Family[] {
  const [inner, outer] = families.map(([middle]) => middle);
  const both = (part: "jets" | "changes"): ComplexMatrix =>
    sideBySide(inner.jets.rows, [inner[part].data, outer[part].data]);
  const steepness = Math.max(inner.steepness, outer.steepness);
  const middle = {
    jets: both("jets"),
    changes: both("changes"),
    steepness,
    logVolume: add(inner.logVolume, outer.logVolume),
    logSlope: add(inner.logSlope, outer.logSlope),
    origin: inner.origin,
  };
  return [...families.map((own, end) => own[edges[end]]), middle];
}

function unitFrame({ jets }: Family, steepness: number): { frame: ComplexMatrix; logVolume: number } {
  const frame = balanced(jets, steepness);
  return { frame, logVolume: orthonormalise(frame) };
}

/** The frame that is nearest to all of them: the leading space of the sum of their projectors. */
function meanFrame(frames: ComplexMatrix[]): ComplexMatrix {
  let [mean] = frames;
  for (let round = frames.length > 1 ? 4 : 0; round > 0; round--) {
    const sum = complexMatrix(mean.rows, mean.columns);
    for (const frame of frames)
      addMultiple(sum.data, complex(1), productOf(frame, overlapOf(frame, mean)).data);
    orthonormalise(sum);
    mean = sum;
  }
  return mean;
}

export class Chart {
  private readonly frames: { frame: ComplexMatrix; steepness: number }[];

  /** One that suits these samples. The families are normalised at the `edges`, by default as far out as all are known. */
  constructor(
    samples: Sample[],
    readonly edges = [0, 1].map((end) => Math.min(...samples.map((sample) => edgesOf(sample)[end]))),
  ) {
    const all = samples.map((sample) => familiesOf(sample, edges));
    this.frames = [0, 1, 2].map((kind) => {
      const steepness = Math.max(...all.map((families) => families[kind].steepness));
      return {
        steepness,
        frame: meanFrame(all.map((families) => unitFrame(families[kind], steepness).frame)),
      };
    });
  }

  read(sample: Sample): Reading {
    const [inner, outer, middle] = familiesOf(sample, this.edges).map((family, kind) => {
      const { frame, steepness } = this.frames[kind];
      const [jets, changes] = [family.jets, family.changes].map((part) =>
        overlapOf(frame, balanced(part, steepness)),
      );
      const { value, slope } = logDeterminant(jets, changes);
      const { logVolume } = unitFrame(family, steepness);
      return {
        value: add(value, family.logVolume),
        slope: add(slope, family.logSlope),
        alignment: Math.exp(value.re - logVolume),
        logVolume,
      };
    });
    return {
      omega: sample.omega,
      value: subtract(middle.value, add(inner.value, outer.value)),
      slope: subtract(middle.slope, add(inner.slope, outer.slope)),
      alignment: Math.min(inner.alignment, outer.alignment, middle.alignment),
      independence: Math.exp(middle.logVolume),
    };
  }
}

/** log |D| in orthonormal bases, which needs no chart and is not analytic. */
export function logSizeOf(sample: Sample, edges: number[]): number {
  const [inner, outer, middle] = familiesOf(sample, edges).map(
    (family) => unitFrame(family, 1).logVolume + family.logVolume.re,
  );
  return middle - inner - outer;
}
