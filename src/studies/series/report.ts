/** What is known of a series, as plain data. */
import type { SeriesKernel, SeriesRequest } from "../../../contract/series.js";
import type { Expansion } from "./expansion.js";

/** Coefficients from the power 0 up; null for what has no series. */
type Coefficients = Record<string, number[] | null>;

export interface SeriesReport {
  parameter: string;
  /** Their values where the parameter of the series is zero. */
  parameters: Record<string, number>;
  /** Of every output. */
  series: Coefficients;
  /** For each order, bounds |error| / max(1, |value|) for the fields and every output, in units of the hole's size. */
  errorEstimates: number[];
  /** Of the parameters that fixed outputs have freed. */
  freed: Coefficients;
  /** The outputs that are fixed at every order, with their values. */
  fixed: Record<string, number>;
  /** The absolute error of each coefficient in `series` and `freed`. */
  errors: Coefficients;
  /** For each order, how far the constraints fail. */
  constraints: number[];
  notes: string[];
}

export interface Workings extends Expansion {
  request: SeriesRequest;
  kernel: SeriesKernel;
}
