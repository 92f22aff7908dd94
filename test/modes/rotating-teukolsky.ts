/**
 * Kerr's modes from Teukolsky's equation, by the continued fractions of Leaver, Proc. R. Soc. A 402, 285 (1985).
 * It shares no equation and no method with bhforge. As in that paper, 2M = 1 until the last line.
 */
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  subtract,
  type Complex,
} from "../../contract/complex.js";

export interface Label {
  /** The spin weight: −2 for the metric, −1 for a vector and 0 for a scalar. */
  s: number;
  l: number;
  m: number;
  n: number;
}

type Recurrence = (n: number) => [alpha: Complex, beta: Complex, gamma: Complex];

const [ANGULAR_DEPTH, RADIAL_DEPTH] = [60, 1500];
const STEPS_IN_SPIN = 40;

const sum = (...terms: (Complex | number)[]): Complex =>
  terms.map((term) => (typeof term === "number" ? complex(term) : term)).reduce(add);
const timesI = (z: Complex, factor: number): Complex => multiply(z, complex(0, factor));

/** Zero where the recurrence has a minimal solution. Its kth root is the most stable one of the kth inversion. */
function fraction(terms: Recurrence, inversion: number, depth: number): Complex {
  const link = (n: number): Complex => multiply(terms(n)[0], terms(n + 1)[2]);
  let [above, below] = [complex(0), complex(0)];
  for (let n = depth; n > inversion; n--) above = divide(link(n - 1), subtract(terms(n)[1], above));
  for (let n = 0; n < inversion; n++) below = divide(link(n), subtract(terms(n)[1], below));
  return subtract(terms(inversion)[1], add(above, below));
}

function secantRoot(f: (z: Complex) => Complex, guess: Complex): Complex {
  let [before, z] = [sum(guess, 1e-4), guess];
  for (let count = 0, valueBefore = f(before); count < 40; count++) {
    const value = f(z);
    const step = divide(multiply(value, subtract(z, before)), subtract(value, valueBefore));
    if (!(modulus(step) > 1e-13 * (1 + modulus(z)))) return z;
    [before, valueBefore, z] = [z, value, subtract(z, step)];
  }
  throw new Error("Leaver's fraction has no root here");
}

function separationConstant({ s, l, m }: Label, c: Complex, guess: Complex): Complex {
  const [k1, k] = [Math.abs(m - s) / 2, Math.max(Math.abs(m), Math.abs(s))];
  const termsFor =
    (A: Complex): Recurrence =>
    (n) => [
      complex(-2 * (n + 1) * (n + 2 * k1 + 1)),
      subtract(
        complex((n + k) * (n + k + 1) - s * (s + 1)),
        sum(scaled(c, 4 * n + 2 * (2 * k1 + s + 1)), multiply(c, c), A),
      ),
      scaled(c, 2 * (n + k + s)),
    ];
  return secantRoot((A) => fraction(termsFor(A), l - k, ANGULAR_DEPTH), guess);
}

function radialTerms({ s, m }: Label, a: number, omega: Complex, A: Complex): Recurrence {
  const b = Math.sqrt(1 - 4 * a * a);
  const squared = multiply(omega, omega);
  const q = scaled(sum(omega, -2 * a * m), 1 / b);
  const mixed = multiply(sum(scaled(omega, 2), complex(0, 1)), q);
  const c0 = sum(1 - s, timesI(add(omega, q), -1));
  const c1 = sum(-4, timesI(omega, 2 * (2 + b)), timesI(q, 2));
  const c2 = sum(s + 3, timesI(omega, -3), timesI(q, -1));
  const linear = multiply(omega, complex(-2 * a * m, 2 + b));
  const c3 = sum(scaled(squared, 4 + 2 * b - a * a), linear, -s - 1, scaled(A, -1), mixed);
  const c4 = sum(s + 1, scaled(squared, -2), timesI(omega, -2 * s - 3), scaled(mixed, -1));
  return (n) => [
    sum(n * n + n, scaled(c0, n + 1)),
    sum(2 * n * (1 - n), scaled(c1, n), c3),
    sum(n * n - 3 * n + 2, scaled(c2, n - 1), c4),
  ];
}

/** As Mω, followed in small steps from a rough guess of Schwarzschild's. */
export function kerrMode(label: Label, chi: number, withoutSpin: Complex): Complex {
  const { s, l, n } = label;
  let [before, omega] = [scaled(withoutSpin, 2), scaled(withoutSpin, 2)];
  let A = complex(l * (l + 1) - s * (s + 1));
  for (let step = 0; step <= STEPS_IN_SPIN; step++) {
    const a = Math.tanh((step / STEPS_IN_SPIN) * Math.atanh(chi)) / 2;
    const mismatch = (trial: Complex): Complex => {
      A = separationConstant(label, scaled(trial, a), A);
      return fraction(radialTerms(label, a, trial, A), n, RADIAL_DEPTH);
    };
    const next = secantRoot(mismatch, subtract(scaled(omega, 2), before));
    [before, omega] = [step === 0 ? next : omega, next];
  }
  return scaled(omega, 1 / 2);
}
