/**
 * Traces an image in bands of rows, which threads can share. A band is made of squares, each with 5 × 5 rays. Where
 * their crossings lie on smooth surfaces, all other rays in the square are read off those; elsewhere it is quartered.
 */
import type { Task } from "../threads/task.js";
import { Camera, CLEARANCE, RAY_TOLERANCE, type Scene, type Sighting } from "./camera.js";

export interface Band {
  /** Row by row, from the lowest. */
  intensity: Float32Array;
  drift: number;
  lost: number;
}

export const BAND_ROWS = 32;
/** The rays along each side of a square. */
const NODES = [0, 1, 2, 3, 4];
/** A pixel that an edge crosses is the mean of the rays at these shares of its width and of its height. */
const WITHIN_PIXEL = [1 / 8, 3 / 8, 5 / 8, 7 / 8];

type Sight = (column: number, row: number) => Sighting;

/** Lagrange's weights on the nodes. */
function weightsAt(t: number): number[] {
  const [a, b, c, d] = [t - 1, t - 2, t - 3, t - 4];
  return [
    (a * b * c * d) / 24,
    (-t * b * c * d) / 6,
    (t * a * c * d) / 4,
    (-t * a * b * d) / 6,
    (t * a * b * c) / 24,
  ];
}

/** The fourth differences along every row and column are small. A quartic then misses by a thirtieth of them or less. */
function isSmooth(values: number[]): boolean {
  const allowed = 100 * RAY_TOLERANCE * Math.min(...values);
  const difference = (from: number, step: number): number =>
    values[from] -
    4 * values[from + step] +
    6 * values[from + 2 * step] -
    4 * values[from + 3 * step] +
    values[from + 4 * step];
  return NODES.every((i) => Math.abs(difference(5 * i, 1)) + Math.abs(difference(i, 5)) < allowed);
}

/** The reach of each crossing that may meet the disk, over the square; undefined if one isn't smooth. */
function surfacesOf({ innerReach, outerReach }: Scene, rays: Sighting[]): number[][] | undefined {
  const surfaces: number[][] = [];
  for (let order = 0; ; order++) {
    const ended = { inner: 0, sky: Infinity, lost: NaN, grazing: NaN };
    const signed = rays.map(({ crossings, end }) => crossings[order] ?? ended[end]);
    const reaches = signed.map(Math.abs);
    const [least, most] = [Math.min(...reaches), Math.max(...reaches)];
    const isOneWay = signed.every((reach) => reach > 0 === signed[0] > 0);
    if (most === 0 || least === Infinity) return surfaces;
    if (most < innerReach / CLEARANCE || (least > CLEARANCE * outerReach && isOneWay)) continue;
    if (!isSmooth(reaches)) return undefined;
    surfaces.push(reaches);
    // Between the nodes a smooth surface goes beyond them by a small part of its rise.
    const margin = (most - least) / 8;
    if (least - margin > innerReach && most + margin < outerReach) return surfaces;
  }
}

class BandTracer {
  readonly intensity: Float32Array;
  readonly camera: Camera;
  private readonly rows: number;
  private readonly known = new Map<number, Sighting>();

  constructor(
    private readonly scene: Scene,
    private readonly firstRow: number,
  ) {
    this.camera = new Camera(scene);
    this.rows = Math.min(BAND_ROWS, scene.size - firstRow);
    this.intensity = new Float32Array(this.rows * scene.size);
  }

  /** `left` and `bottom` are in pixels of the whole picture. */
  square(left: number, bottom: number, side: number): void {
    const { scene, camera } = this;
    if (left >= scene.size || bottom >= scene.size) return;
    const spacing = side / 4;
    // All that happens may lie between the nodes of a square that is large beside its distance from the hole.
    const isAloof = Math.hypot(left + (side - scene.size) / 2, bottom + (side - scene.size) / 2) > 1.5 * side;
    const rays = isAloof
      ? NODES.flatMap((j) => NODES.map((i) => this.corner(left + i * spacing, bottom + j * spacing)))
      : [];
    const surfaces = isAloof ? surfacesOf(scene, rays) : undefined;
    if (surfaces?.length === 0) return;
    if (surfaces)
      return this.paint(left, bottom, side, (column, row) => {
        const [across, up] = [weightsAt((column - left) / spacing), weightsAt((row - bottom) / spacing)];
        const crossings = surfaces.map((values) => {
          let reach = 0;
          for (let k = 0; k < 25; k++) reach += values[k] * across[k % 5] * up[(k / 5) | 0];
          return reach;
        });
        return { crossings, end: "sky" };
      });
    if (spacing === 1)
      return this.paint(left, bottom, side, (column, row) =>
        Number.isInteger(column) ? this.corner(column, row) : camera.sight(column, row, false),
      );
    for (const up of [0, side / 2])
      for (const across of [0, side / 2]) this.square(left + across, bottom + up, side / 2);
  }

  private corner(column: number, row: number): Sighting {
    const key = column * (BAND_ROWS + 1) + row - this.firstRow;
    let sighting = this.known.get(key);
    if (!sighting) this.known.set(key, (sighting = this.camera.sight(column, row, true)));
    return sighting;
  }

  /** A pixel is the mean of its corners, unless they see different things. */
  private paint(left: number, bottom: number, side: number, sight: Sight): void {
    const { camera, intensity, firstRow } = this;
    const { size } = this.scene;
    const [columns, rows] = [Math.min(side, size - left), Math.min(side, size - bottom)];
    const [stories, values]: number[][] = [[], []];
    for (let j = 0; j <= rows; j++)
      for (let i = 0; i <= columns; i++) {
        const sighting = sight(left + i, bottom + j);
        stories.push(camera.storyOf(sighting));
        values.push(camera.intensityOf(sighting, left + i));
      }
    for (let j = 0; j < rows; j++)
      for (let i = 0; i < columns; i++) {
        const below = j * (columns + 1) + i;
        const above = below + columns + 1;
        let mean = (values[below] + values[below + 1] + values[above] + values[above + 1]) / 4;
        const story = stories[below];
        if (stories[below + 1] !== story || stories[above] !== story || stories[above + 1] !== story) {
          mean = 0;
          for (const across of WITHIN_PIXEL)
            for (const up of WITHIN_PIXEL)
              mean +=
                camera.intensityOf(sight(left + i + across, bottom + j + up), left + i + across) /
                WITHIN_PIXEL.length ** 2;
        }
        intensity[(bottom + j - firstRow) * size + left + i] = mean;
      }
  }
}

function traceBand(scene: Scene, firstRow: number): Band {
  const tracer = new BandTracer(scene, firstRow);
  for (let left = 0; left < scene.size; left += BAND_ROWS) tracer.square(left, firstRow, BAND_ROWS);
  return { intensity: tracer.intensity, drift: tracer.camera.ray.drift, lost: tracer.camera.lost };
}

export const imageTask: Task<Scene, number, Band> = {
  name: "image",
  prepare: (_, scene) => (firstRow) => [traceBand(scene, firstRow)],
};
