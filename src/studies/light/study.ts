import { study } from "../description/library.js";
import { CALLBACK, JOBS, SOLAR_MASSES } from "../description/shared-options.js";
import { lackOfGeometry } from "../geometry/geometry.js";

const INCLINATION = {
  kind: "number",
  noun: "the inclination",
  placeholder: "degrees",
  least: 0,
  most: 180,
  help: "from the axis of spin: 0 is pole-on, and 90 edge-on",
} as const;

const SOURCE = {
  solarMasses: { ...SOLAR_MASSES, help: "the mass in suns, for microarcseconds" },
  distance: {
    kind: "number",
    noun: "the distance",
    placeholder: "parsecs",
    isPositive: true,
    help: "the distance, for microarcseconds",
  },
} as const;

export const shadow = study({
  name: "shadow",
  summary: "trace the edge of a black hole's shadow",
  example: "kerr-sen --inclination 60 --out shadow.png",
  of: "solution",
  options: { inclination: { ...INCLINATION, default: 90 }, ...SOURCE },
  refusal: ({ kernel }) => lackOfGeometry(kernel, "a shadow", "flat"),
  columns: {
    shadow: { example: "inclination=60", load: async () => (await import("./columns.js")).shadowCarrier },
  },
  load: () => import("./shadow-run.js"),
});

export const image = study({
  name: "image",
  summary: "picture a thin accretion disk",
  example: "kerr --inclination 80 --out disk.png",
  of: "solution",
  options: {
    inclination: { ...INCLINATION, default: 75 },
    size: {
      kind: "whole",
      noun: "the size",
      placeholder: "pixels",
      least: 8,
      most: 2048,
      default: 512,
      help: "along each side",
    },
    outer: {
      kind: "number",
      placeholder: "masses",
      default: 20,
      help: "the radius of the disk's outer edge",
    },
    view: {
      kind: "number",
      placeholder: "masses",
      help: "half the width of the picture (default: the whole disk)",
    },
    ...SOURCE,
    jobs: JOBS,
    fits: { kind: "file", only: "command", help: "also write the intensities as FITS" },
    orbits: {
      kind: "file",
      only: "command",
      help: "also write the disk's frequencies and flux against radius, as CSV",
    },
    onProgress: CALLBACK,
  },
  refusal: ({ kernel }) => lackOfGeometry(kernel, "an image", "flat"),
  out: "a .png, .svg or .pdf picture, or the intensities as .fits",
  load: () => import("./image-run.js"),
});
