/** The modes of a test field, on any static black hole: solved, summed or given. */
import { InputError } from "../../../../contract/input-error.js";
import { attempt } from "../../../core/no-solution.js";
import { described } from "../../geometry/geometry.js";
import { geometryOf } from "../../geometry/of-solution.js";
import type { ModeFinders } from "../finder.js";
import { followed, type Track } from "../radial/follow.js";
import { searchSpectra } from "../radial/search.js";
import { Spectrum } from "../radial/spectrum.js";
import { sharpened } from "../sharpen.js";
import { ProbeChannel, type Probe } from "./probe-channel.js";

/** The fundamental and three overtones. */
const USUAL_COUNT = 4;

export function probeFinders(probe: Probe): ModeFinders<Track> {
  return (solution) => {
    const channelOf = (l: number, tolerance: number): ProbeChannel => {
      const geometry = geometryOf(
        solution.theory.kernel.given ? solution : sharpened(solution, tolerance),
        "a test field",
      );
      if (geometry.inner !== "horizon" || geometry.outer === "other")
        throw new InputError(
          `this is ${described(geometry)}, and a test field's modes are found only on a black hole that is flat, de Sitter or anti-de Sitter far away`,
        );
      return new ProbeChannel(geometry, probe, l);
    };
    return {
      search(sector, request) {
        const channel = channelOf(sector.l, request.tolerance);
        const hasWaves = probe.kind === "scalar" ? sector.parity === "polar" : sector.l > 0;
        const findings = searchSpectra(sector, hasWaves ? [attempt(() => new Spectrum(channel))] : [], {
          ...request,
          count: request.count ?? USUAL_COUNT,
        });
        const offAxis =
          channel.outer === "flat"
            ? []
            : ["the lists leave out the modes on the imaginary axis, which don't ring, unless they are slow"];
        return { ...findings, notes: [...findings.notes, ...offAxis] };
      },
      follow: (track, { tolerance }) => followed(channelOf(track.sector.l, tolerance), track, tolerance),
    };
  };
}
