/** Gragg, Bulirsch and Stoer's integrator: the midpoint rule at 2, 4, 6, … substeps, extrapolated to none. */

export interface Flow {
  ratesAt(state: Float64Array, rates: Float64Array): void;
}

/** The usual cautions of step control (Hairer, Nørsett and Wanner, Solving Ordinary Differential Equations I, II.9). */
const CONTROL = { safety: 0.8, least: 0.2, most: 3, rejections: 40 };
/** Each column adds two orders, which pays for about this many digits. */
const DIGITS_PER_COLUMN = 2.5;

export class Extrapolator {
  readonly state: Float64Array;
  /** At `state`. */
  readonly rates: Float64Array;
  /** The step that `advance` tries next, and the one that it last took. */
  step = 0.5;
  taken = 0.5;
  private error = 0.5;
  private readonly table: Float64Array[];
  private readonly before: Float64Array;
  private readonly current: Float64Array;
  private readonly slope: Float64Array;

  /** The tolerance bounds the error of one step, against the larger of 1 and each variable. */
  constructor(
    private readonly flow: Flow,
    size: number,
    private readonly tolerance: number,
  ) {
    const vector = (): Float64Array => new Float64Array(size);
    [this.state, this.rates] = [vector(), vector()];
    [this.before, this.current, this.slope] = [vector(), vector(), vector()];
    this.table = Array.from({ length: 2 + Math.round(-Math.log10(tolerance) / DIGITS_PER_COLUMN) }, vector);
  }

  /** To be called when `state` has been set. */
  restart(): void {
    this.flow.ratesAt(this.state, this.rates);
  }

  /** Takes `step`, of either sign, or as much of it as the tolerance allows. False if none is small enough. */
  advance(): boolean {
    const { table, state } = this;
    for (let rejections = 0; rejections < CONTROL.rejections; rejections++) {
      let column = 0;
      do this.extrapolate(column++);
      while (column < table.length && !(column > 1 && this.error <= 1));
      const factor = CONTROL.safety * Math.pow(this.error, -1 / (2 * column - 1));
      const isAccepted = this.error <= 1;
      this.taken = this.step;
      // A step that needed fewer columns than there are was too short.
      const least = column < table.length ? 1.5 : CONTROL.least;
      this.step *= factor > least ? Math.min(factor, CONTROL.most) : least;
      if (!isAccepted) continue;
      for (let i = 0; i < state.length; i++) state[i] += table[column - 1][i];
      this.restart();
      return true;
    }
    return false;
  }

  /** Adds a row to Neville's table of the change of state, of which only the last row is kept. */
  private extrapolate(column: number): void {
    const { state, rates, before, current, slope, table } = this;
    const size = state.length;
    const substeps = 2 * (column + 1);
    const h = this.step / substeps;
    for (let i = 0; i < size; i++) {
      before[i] = state[i];
      current[i] = state[i] + h * rates[i];
    }
    for (let substep = 1; substep < substeps; substep++) {
      this.flow.ratesAt(current, slope);
      for (let i = 0; i < size; i++) {
        const next = before[i] + 2 * h * slope[i];
        before[i] = current[i];
        current[i] = next;
      }
    }
    let error = 0;
    for (let i = 0; i < size; i++) {
      let change = current[i] - state[i];
      let correction = 0;
      for (let k = 0; k < column; k++) {
        const ratio = (column + 1) / (column - k);
        correction = (change - table[k][i]) / (ratio * ratio - 1);
        table[k][i] = change;
        change += correction;
      }
      table[column][i] = change;
      error = Math.max(error, Math.abs(correction) / Math.max(1, Math.abs(state[i])));
    }
    this.error = error / this.tolerance;
  }
}
