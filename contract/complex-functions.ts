/** The elementary functions, continued from the real axis. Each is as accurate near zero as its real form. */
import { add, complex, divide, multiply, scaled, squareRoot, subtract, type Complex } from "./complex.js";

const ONE = complex(1);

const timesI = ({ re, im }: Complex): Complex => complex(-im, re);
const overI = ({ re, im }: Complex): Complex => complex(im, -re);

export const exp = ({ re, im }: Complex): Complex =>
  scaled(complex(Math.cos(im), Math.sin(im)), Math.exp(re));
export const log = ({ re, im }: Complex): Complex =>
  complex(Math.log(Math.hypot(re, im)), Math.atan2(im, re));

const expm1 = ({ re, im }: Complex): Complex =>
  complex(Math.expm1(re) * Math.cos(im) - 2 * Math.sin(im / 2) ** 2, Math.exp(re) * Math.sin(im));

const log1p = ({ re, im }: Complex): Complex =>
  complex(Math.log1p(re * (2 + re) + im * im) / 2, Math.atan2(im, 1 + re));

const sinh = ({ re, im }: Complex): Complex =>
  complex(Math.sinh(re) * Math.cos(im), Math.cosh(re) * Math.sin(im));
const cosh = ({ re, im }: Complex): Complex =>
  complex(Math.cosh(re) * Math.cos(im), Math.sinh(re) * Math.sin(im));

function tanh({ re, im }: Complex): Complex {
  const [ofReal, ofImaginary] = [Math.tanh(re), Math.tan(im)];
  return divide(complex(ofReal, ofImaginary), complex(1, ofReal * ofImaginary));
}

const atan = (z: Complex): Complex => scaled(overI(subtract(log1p(timesI(z)), log1p(overI(z)))), 1 / 2);

const asin = (z: Complex): Complex =>
  scaled(atan(divide(z, add(ONE, squareRoot(subtract(ONE, multiply(z, z)))))), 2);

export const generalPower = (base: Complex, exponent: Complex): Complex =>
  base.re === 0 && base.im === 0 ? complex(0 ** exponent.re) : exp(multiply(exponent, log(base)));

export const COMPLEX_FUNCTIONS = {
  sqrt: squareRoot,
  ...{ exp, log, expm1, log1p, sinh, cosh, tanh, asin, atan },
  sin: (z) => overI(sinh(timesI(z))),
  cos: (z) => cosh(timesI(z)),
  tan: (z) => overI(tanh(timesI(z))),
  acos: (z) => subtract(complex(Math.PI / 2), asin(z)),
  sign: ({ re }) => complex(Math.sign(re)),
  abs: (z) => scaled(z, Math.sign(z.re)),
} satisfies Record<string, (z: Complex) => Complex>;
