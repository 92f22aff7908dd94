/** A mode, and the verdict on stability, as columns of a sweep or a branch. */
import { plainName } from "../../../contract/greek.js";
import { InputError, unknownName } from "../../../contract/input-error.js";
import { NoSolution } from "../../core/no-solution.js";
import { DEFAULT_TOLERANCE } from "../search/problem.js";
import type { Theory } from "../../core/theory.js";
import type { Carrier, Columns } from "../columns/columns.js";
import type { Found, ModeFinder, Request } from "./finder.js";
import { methodFor } from "./method.js";
import { verdictOnAll, type Sector, type Verdict } from "./result.js";
import type { ProbeOptions } from "./scope.js";
import { sectorName, sectorsOf, wholeNumber, type SectorOptions } from "./sectors.js";

type Settings = Record<string, number | string>;

const SECTOR_SETTINGS = ["l", "m", "parity"];
/** No grid confirms an overtone that is as high as this. */
const MOST_OVERTONE = 30;
/** The monopole, the dipole and the quadrupole: each is a system of its own kind. */
const USUAL_STABILITY_RANGE = "0:2";

export function requireKnown(study: string, settings: Settings, known: string[]): void {
  const unknown = Object.keys(settings).find((name) => !known.includes(name));
  if (unknown !== undefined) throw unknownName(`setting of ${study}`, unknown, known);
}

function toleranceIn({ tol = DEFAULT_TOLERANCE }: Settings): number {
  if (typeof tol === "number" && tol > 0 && tol < 1) return tol;
  throw new InputError("the tolerance of a mode must be a number between 0 and 1");
}

function probeIn({ probe, probeMass = 0 }: Settings): ProbeOptions {
  if (!(typeof probeMass === "number" && probeMass >= 0))
    throw new InputError("a probe's mass must be a number from 0");
  if (probe === undefined || probe === "scalar" || probe === "vector") return { probe, probeMass };
  throw unknownName("probe", String(probe), ["scalar", "vector"]);
}

const leadersOf = ({ kernel }: Theory): string[] => [
  "metric",
  ...kernel.fields.filter(({ role }) => role !== "metric").map(({ name }) => name),
];

interface Choice {
  sector: Sector;
  /** Its place among the modes of the sector, or among those that `ledBy` leads, from 0. */
  n: number;
  ledBy: string | undefined;
}

async function chosenMode(
  finder: ModeFinder,
  { sector, n, ledBy }: Choice,
  request: Request,
  leaders: number,
): Promise<Found<unknown>> {
  // Each field that rings may have as many modes ahead of the one that is wanted.
  for (let count = n + 1; ; count += leaders) {
    const { found, shortfall } = await finder.search(sector, { ...request, count });
    const chosen = found.filter(({ mode }) => (ledBy ?? mode.ledBy) === mode.ledBy).at(n);
    if (chosen) return chosen;
    if (found.length < count)
      throw new NoSolution(
        "unresolved",
        `${sectorName(sector)} has no confirmed mode n = ${n}${ledBy ? ` led by ${ledBy}` : ""}${shortfall ? `: ${shortfall}` : ""}`,
      );
  }
}

/** `mode:l=2,parity=polar,n=0`: the mode that has this place in the list at the family's first point. */
export const modeColumns: Carrier = async (theory, settings): Promise<Columns> => {
  requireKnown("mode", settings, [...SECTOR_SETTINGS, "n", "ledBy", "tol", "probe", "probeMass"]);
  const probing = probeIn(settings);
  const method = methodFor(theory, probing);
  const [sector, ...others] = sectorsOf({ parity: "polar", ...settings } as SectorOptions, method.usualOrder);
  if (others.length > 0) throw new InputError("a mode has one l", "Carry a mode for each l that you want.");
  const n = wholeNumber("n", settings.n ?? 0, 0, MOST_OVERTONE);
  const ledBy = settings.ledBy === undefined ? undefined : plainName(String(settings.ledBy));
  const leaders = leadersOf(theory);
  if (ledBy !== undefined && !leaders.includes(ledBy)) throw unknownName("field", ledBy, leaders);
  const tolerance = toleranceIn(settings);
  const finderFor = await method.finders(theory);

  const { l, m, parity } = sector;
  const order = m === 0 ? [] : [`m${m < 0 ? "minus" : ""}${Math.abs(m)}`];
  const label = [`l${l}`, ...order, probing.probe ?? parity, ...(ledBy ? [ledBy] : []), `n${n}`].join("_");
  return {
    names: ["real", "imaginary", "error"].map((part) => `${part}_${label}`),
    isNamedAtStart: true,
    async read(solution, earlier, isOnTheWay) {
      const finder = finderFor(solution);
      const request = { tolerance, isOnTheWay };
      const found = await (earlier === undefined
        ? chosenMode(finder, { sector, n, ledBy }, request, leaders.length)
        : finder.follow(earlier, request));
      if (found === "too far") return found;
      const { real, imaginary, errorEstimate } = found.mode;
      return { cells: [real, imaginary, errorEstimate], state: found.track };
    },
  };
};

/** `stable:l=0:2`: the verdict on these sectors. */
export const stabilityColumn: Carrier = async (theory, settings): Promise<Columns> => {
  requireKnown("stable", settings, SECTOR_SETTINGS);
  const method = methodFor(theory);
  const sectors = sectorsOf({ l: USUAL_STABILITY_RANGE, ...settings } as SectorOptions, method.usualOrder);
  const finderFor = await method.finders(theory);
  return {
    names: ["stable"],
    async read(solution) {
      const finder = finderFor(solution);
      const verdicts: Verdict[] = [];
      for (const sector of sectors) {
        const { stable, reason } = await finder.search(sector, { count: 0, tolerance: DEFAULT_TOLERANCE });
        verdicts.push({
          stable,
          reason: reason && `stability can't be told for ${sectorName(sector)}: ${reason}`,
        });
        if (stable === false) break;
      }
      const { stable, reason } = verdictOnAll(verdicts);
      return { cells: [stable], notes: reason ? [reason] : [] };
    },
  };
};
