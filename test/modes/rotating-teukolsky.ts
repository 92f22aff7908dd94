/**
 * Kerr's modes from Teukolsky's equation, by the continued fractions of Leaver, Proc. R. Soc. A 402, 285 (1985).
 * A massive scalar's are those of Dolan, arXiv:0705.2880.
 * It shares no equation and no method with bhforge. Leaver has 2M = 1 and Dolan M = 1; what is exported is Mω.
 */
import {
  add,
  complex,
  divide,
  modulus,
  multiply,
  scaled,
  squareRoot,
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

/** The coefficients α, β and γ of a recurrence, each a polynomial in n from the power 0 up. */
type Recurrence = (Complex | number)[][];

const ANGULAR_DEPTH = 60;
const STEPS_IN_SPIN = 40;

const lifted = (term: Complex | number): Complex => (typeof term === "number" ? complex(term) : term);
const sum = (...terms: (Complex | number)[]): Complex => terms.map(lifted).reduce(add);
const timesI = (z: Complex, factor: number): Complex => multiply(z, complex(0, factor));

/** Zero where the recurrence has a minimal solution. Its kth root is the most stable one of the kth inversion. */
function fraction(terms: Recurrence, inversion: number, depth: number): Complex {
  const [alpha, beta, gamma] = terms.map((polynomial) => {
    const [a, b, c = complex(0)] = polynomial.map(lifted);
    return (n: number) => complex(a.re + n * (b.re + n * c.re), a.im + n * (b.im + n * c.im));
  });
  const link = (n: number): Complex => multiply(alpha(n), gamma(n + 1));
  let [above, below] = [complex(0), complex(0)];
  for (let n = depth; n > inversion; n--) above = divide(link(n - 1), subtract(beta(n), above));
  for (let n = 0; n < inversion; n++) below = divide(link(n), subtract(beta(n), below));
  return subtract(beta(inversion), add(above, below));
}

function secantRoot(f: (z: Complex) => Complex, guess: Complex, first = 1e-5): Complex {
  let [before, z] = [sum(guess, first), guess];
  for (let count = 0, valueBefore = f(before); count < 40; count++) {
    const value = f(z);
    const step = divide(multiply(value, subtract(z, before)), subtract(value, valueBefore));
    if (!(modulus(step) > 1e-13 * (1 + modulus(z)))) return modulus(step) > 0 ? subtract(z, step) : z;
    [before, valueBefore, z] = [z, value, subtract(z, step)];
  }
  throw new Error("Leaver's fraction has no root here");
}

function separationConstant({ s, l, m }: Omit<Label, "n">, c: Complex, guess: Complex): Complex {
  const [k1, k] = [Math.abs(m - s) / 2, Math.max(Math.abs(m), Math.abs(s))];
  const termsFor = (A: Complex): Recurrence => [
    [-4 * k1 - 2, -4 * k1 - 4, -2],
    [
      subtract(complex(k * (k + 1) - s * (s + 1)), sum(scaled(c, 2 * (2 * k1 + s + 1)), multiply(c, c), A)),
      sum(2 * k + 1, scaled(c, -4)),
      1,
    ],
    [scaled(c, 2 * (k + s)), scaled(c, 2)],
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
  return [
    [c0, sum(c0, 1), 1],
    [c3, sum(c1, 2), -2],
    [sum(c4, scaled(c2, -1), 2), sum(c2, -3), 1],
  ];
}

/** The fraction converges the more slowly, the nearer the two horizons are. */
const depthAt = (chi: number, depth: number): number => Math.round(depth / Math.sqrt(1 - chi ** 2));

/** As Mω, followed in small steps from a rough guess of Schwarzschild's. */
export function kerrMode(label: Label, chi: number, withoutSpin: Complex): Complex {
  const { s, l, n } = label;
  let [before, omega] = [scaled(withoutSpin, 2), scaled(withoutSpin, 2)];
  let A = complex(l * (l + 1) - s * (s + 1));
  const rootAt = (spin: number, guess: Complex, depth: number): Complex =>
    secantRoot((trial) => {
      A = separationConstant(label, scaled(trial, spin / 2), A);
      return fraction(radialTerms(label, spin / 2, trial, A), n, depthAt(spin, depth));
    }, guess);
  for (let step = 0; step <= STEPS_IN_SPIN; step++) {
    const spin = Math.tanh((step / STEPS_IN_SPIN) * Math.atanh(chi));
    const next = rootAt(spin, subtract(scaled(omega, 2), before), 300);
    [before, omega] = [step === 0 ? next : omega, next];
  }
  return scaled(rootAt(chi, omega, 3000), 1 / 2);
}

function massiveTerms(m: number, a: number, omega: Complex, q: Complex, A: Complex): Recurrence {
  const b = Math.sqrt(1 - a * a);
  const [omega2, q2] = [multiply(omega, omega), multiply(q, q)];
  const p = sum(omega, timesI(q, -1));
  const p2 = multiply(p, p);
  const ratio = divide(p2, q);
  const horizon = timesI(sum(omega, (-a * m) / 2), 2 / b);
  const common = sum(timesI(omega, -2), scaled(horizon, -1));
  const c1 = sum(-4, scaled(common, -2), scaled(q, 4 * (1 + b)), scaled(divide(add(omega2, q2), q), -2));
  const c2 = sum(3, common, scaled(divide(subtract(q2, omega2), q), -2));
  const c3 = sum(
    multiply(ratio, sum(timesI(p, 2), -1, horizon)),
    scaled(p2, 2 * b),
    scaled(q2, a * a),
    multiply(q, complex(2 * b, 2 * a * m)),
    sum(scaled(A, -1), -1, horizon),
  );
  const c4 = multiply(ratio, sum(ratio, timesI(omega, 2), scaled(horizon, -1)));
  return [
    [sum(1, common), sum(2, common), 1],
    [c3, sum(c1, 2), -2],
    [c4, sum(c2, -3), 1],
  ];
}

/** The bound state or the ringing mode of a scalar of mass Mμ that is nearest to a guess. */
export function massiveMode(
  { l, m, mu, chi }: { l: number; m: number; mu: number; chi: number },
  kind: "bound" | "ringing",
  guess: Complex,
): Complex {
  const mismatch = (omega: Complex): Complex => {
    const squared = sum(multiply(omega, omega), -mu * mu);
    // Far away it goes as exp(qr).
    const q = kind === "bound" ? scaled(squareRoot(scaled(squared, -1)), -1) : timesI(squareRoot(squared), 1);
    const A = separationConstant({ s: 0, l, m }, scaled(squareRoot(squared), chi), complex(l * (l + 1)));
    return fraction(massiveTerms(m, chi, omega, q, A), 0, depthAt(chi, 20_000));
  };
  return secantRoot(mismatch, guess, 1e-5 * modulus(sum(guess, -mu)));
}
