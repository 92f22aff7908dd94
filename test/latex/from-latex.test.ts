import fc from "fast-check";
import { expect, test } from "vitest";
import { fromLatex } from "../../codegen/latex/from-latex.js";
import { InputError, loadTheory, parseTheory, solve } from "../../src/index.js";

import { COMMAND, folder } from "../support/command.js";

const r = String.raw;
const outputsOf = async (latex, set) => solve(await parseTheory(fromLatex(latex).source), { set }).outputs;
const expectSame = (outputs, expected) => {
  for (const name of ["mass", "temperature", "entropy"])
    expect(outputs[name], name).toBeCloseTo(expected[name], 8);
};

// Each is the catalogue's edgb, R - (∇ψ)² + 2α exp(ψ) 𝒢, in the conventions of another paper.
test.each([
  [
    r`S=\frac{1}{16\pi G}\int d^4x\,\sqrt{-g}\left[R-\nabla_\mu\phi\nabla^\mu\phi+2\alpha e^{\phi}\mathcal{G}\right] + S_m`,
  ],
  [
    r`\begin{equation} S = \int \mathrm{d}^{4}x \sqrt{-g} \Big[ \frac{R}{2\kappa} - \frac12 (\partial\varphi)^2 + \alpha f(\varphi) R_{\rm GB}^2 \Big] \,,
      \label{eq:action} \end{equation} where $f(\varphi)=e^{\gamma\varphi}$ and $\gamma$ is a constant.`,
  ],
  [
    r`I = \int d^4x\sqrt{|g|}\,\mathcal{L}, \qquad \mathcal{L} = {R\over 16\pi} - g^{ab}\psi_{,a}\psi_{,b}/16\pi + \frac{\alpha}{8\pi}\exp\psi\, {\cal G}`,
  ],
  [r`R + 2X + 2\alpha e^\phi (R^2 - 4R_{\mu\nu}R^{\mu\nu} + R_{\mu\nu\rho\sigma}^2)`],
  ["R − (∇φ)² + 2α exp(φ) 𝒢"],
  [r`R + 2X + \alpha G_{5\phi} \mathcal{G}, G_5(\phi, X) = 2e^\phi + X^2`],
])("%s", async (latex) => expectSame(await outputsOf(latex), solve(await loadTheory("edgb")).outputs));

test.each([
  r`R - F^2`,
  r`\mathcal{L} = \frac{M_{\rm Pl}^2}{2} R - \frac12 F_{\mu\nu}F^{\mu\nu}, \\ F_{\mu\nu} &\equiv \partial_\mu A_\nu-\partial_\nu A_\mu`,
])("%s has Reissner and Nordström's mass", async (latex) => {
  expect((await outputsOf(latex, { q: 0.5 })).mass).toBeCloseTo((1 + 0.5 ** 2) / 2, 9);
});

test.each([
  [
    r`ds^2 = -f\,dt^2 + \frac{dr^2}{f(r)} + r^2 (d\theta^2+\sin^2\theta d\varphi^2), \qquad f(r) = 1-\frac{2GMr^2}{c^2(r^3+2M\ell^2)}`,
    [
      "f(r) = 1 - 2 * M * r^2 / (r^3 + 2 * M * ell^2)",
      "-f(r) * dt^2 + dr^2 / f(r) + r^2 * (dtheta^2 + sin(theta)^2 * dphi^2)",
    ],
  ],
  [
    r`{\rm d}s^2 &=& -\frac{\Delta}{\Sigma}(\mathrm{d}t - a\sin^2\theta\,\mathrm{d}\phi)^2 \nonumber\\ && + \Sigma d\theta^2 \\
      \Sigma &=& r^2+a^2\cos^2\theta \quad \Delta = r(r-2M)+a^2`,
    ["Delta = r * (r - 2 * M) + a^2", "-Delta / Sigma * (dt - a * sin(theta)^2 * dphi)^2 + Sigma * dtheta^2"],
  ],
  [
    r`ds² = −(1 − r_s/r)dt² + (1-r_s/r)^{-1} dr² + r^2 d\Omega_2^2`,
    ["parameter r_s = 1", "(1 - r_s / r)^(-1) * dr^2 + r^2 * dOmega^2"],
  ],
  [
    r`ds^2 = -\frac{\gamma(3/2, r^2)}{\Gamma(3/2)} dt^2 + \, _2F_1(1, a; 2; -r) dr^2`,
    ["a = 0.3\n\nline", "-gamma(3 / 2, r^2) / Gamma(3 / 2) * dt^2", "hypergeometric(1, a, 2, -r)"],
  ],
  [r`f(r) = 1 - \frac{2M}{r} + \frac{r^2}{3!}`, ["r^2 / 6", "-f(r) * dt^2 + dr^2 / f(r) + r^2 * dOmega^2"]],
  [
    r`ds^2 = -A c^2 dt^2 + B dr^2 + \rho^4 d\theta^2, A(r) = B(r)^{-1} = 1 - 2/\rho, \rho^2 = r^2 + a^2`,
    [
      "B(r) = 1 / (1 - 2 / sqrt(rhoSquared))",
      "rhoSquared = r^2 + a^2",
      "-A(r) * dt^2 + B(r) * dr^2 + rhoSquared^2 * dtheta^2",
    ],
  ],
  [
    r`ds^2 = -dt^2 + dr^2 + \sqrt[3]{r^6 + b} d\Omega^2, b = 2`,
    ["parameter b = 2", "(r^6 + b)^(1 / 3) * dOmega^2"],
  ],
])("the metric %s", (latex, lines) => {
  for (const line of lines) expect(fromLatex(latex).source).toContain(line);
});

test.each([
  [r`ds^2 = -(1 - Q^2/2Mr) dt^2`, "divides by 2 * M * r"],
  [r`ds^2 = -\tan^{-1} r\, dt^2`, "inverse function"],
  [r`ds^2 = -(1 + e^2/r^2) dt^2`, "not exp(2)"],
  [r`ds^2 = -f(r) dt^2`, "doesn't define f"],
  [r`R + \alpha\phi\mathcal{G}`, "Gauss-Bonnet"],
  [r`R + X + \phi`, "papers differ"],
  [r`\frac{R}{2} + \mathcal{L}_m`, "left out"],
  [r`R + \Box\phi^2`, "acts on all of phi^2"],
  [r`R + \alpha\phi\, {}^*R R`, "odd under parity"],
])("%s comes with a remark", (latex, remark) =>
  expect(fromLatex(latex).remarks.join("\n")).toContain(remark),
);

test.each([
  [r`R + \lagr`, /LaTeX:1:5: bhforge can't read \\lagr/],
  [r`f(r) = 1 \pm 2M/r`, /Choose one of its two signs/],
  [r`R + (a`, /Close the bracket/],
  [r`S = \int d^5x \sqrt{-g} R`, /four dimensions/],
  [r`S = \int d^4x \sqrt{-g} (-R + (\partial\phi)^2)`, /signature/],
  [r`S = \int d^4x \sqrt{-g} (\partial\phi)^2`, /no R/],
  [r`R - H_{\mu\nu\rho}H^{\mu\nu\rho}`, /H.\{mu nu rho\} is a tensor/],
  [r`R - \nabla\phi`, /lacks its index/],
  [r`ds^2 = -f dv^2 + 2 dv dr + r^2 d\Omega^2`, /dv is no differential/],
  [r`ds^2 = -dt^2 + t^2 dr^2`, /depends on t/],
  [`R + ${"(".repeat(5000)}`, /nest 100 deep/],
  ["", /neither an action nor a metric/],
])("case %# is refused", (latex, message) => expect(() => fromLatex(latex)).toThrow(message));

test.each([
  [r`ds^2 = f dt^2 - dr^2/f - r^2 d\Omega^2, f = 1 - 2M/r`, "signature", { mass: 1, horizonRadius: 2 }],
  [
    r`ds^2 = (1 + M/2r)^4 (f dt^2 - (dr^2 + r^2 d\Omega^2)), f = (1 - M/2r)^2/(1 + M/2r)^6`,
    "signature",
    { mass: 1, horizonRadius: 0.5 },
  ],
  [r`ds^2 = -dt^2 + dl^2 + (l^2 + b_0^2) d\Omega^2, b_0 = 2`, "l is called r", { throatRadius: 2 }],
  [r`ds^2 = -dt^2 + dx^2 + r^2(x) d\Omega^2, r(x) = \sqrt{x^2 + r_0^2}`, "own r", { throatRadius: 1 }],
  [r`f(r) = (1 - r_-/r)(1 - r_+/r)`, "to start from", { horizonRadius: 1, innerHorizonRadius: 0.3 }],
  [
    r`ds^2 = -e^{2\Phi(r)} dt^2 + e^{\lambda} dr^2 + r^2 d\Omega^2, e^{2\Phi(r)} = e^{-\lambda} = 1 - 3M/r + 2M^2/r^2`,
    "to start from",
    { horizonRadius: 2, innerHorizonRadius: 1, temperature: 1 / (16 * Math.PI) },
  ],
  [
    r`ds^2 = -e^{\nu} dt^2 + e^{-\nu} dr^2 + r^2 d\Omega^2, e^{\nu/2} = \sqrt{1 - 2M/r}`,
    "to start from",
    { horizonRadius: 2 },
  ],
  [r`R - 2\Lambda, \Lambda = -3/L^2`, "negative", { mass: 1 }],
  [r`R - 2\Lambda, \Lambda = 3/L^2`, "positive", { mass: 0.495 }],
])("%s is brought to our conventions", async (latex, remark, expected) => {
  expect(fromLatex(latex).remarks.join()).toContain(remark);
  const outputs = await outputsOf(latex);
  for (const [name, value] of Object.entries(expected)) expect(outputs[name], name).toBeCloseTo(value, 7);
});

test("Brans and Dicke's action has Schwarzschild's hole, and one with 6/L² that in anti-de Sitter space", async () => {
  expect((await outputsOf(r`\phi R - \frac{\omega}{\phi}\nabla_a\phi\nabla^a\phi`)).mass).toBeCloseTo(
    1 / 2,
    9,
  );
  expect((await outputsOf(r`R + \frac{6}{L^2}`, { L: 2 })).mass).toBeCloseTo((1 + 1 / 2 ** 2) / 2, 8);
});

test("a formula keeps its value, however its fractions, powers and products are spelt", () => {
  const values = { a: 0.7, M: 1.3, r: 2.9, alpha: 0.4, "\\alpha ": 0.4 };
  const pair = (inner, spellings, combine) =>
    fc.tuple(inner, inner, fc.constantFrom(...spellings)).map(([x, y, spelt]) => ({
      latex: spelt.replace(/X|Y/g, (at) => (at === "X" ? x : y).latex),
      value: combine(x.value, y.value),
    }));
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 4 },
      fc
        .constantFrom("a", "M", "r", "\\alpha ", "{2}", "(0.5)")
        .map((latex) => ({ latex, value: values[latex] ?? Number(latex.slice(1, -1)) })),
      pair(tie("formula"), ["[X+Y]", r`\left\{X + Y\right\}`], (x, y) => x + y),
      pair(tie("formula"), ["[-X+Y]", r`\bigl[Y - X\bigr]`], (x, y) => y - x),
      pair(tie("formula"), ["{X}{Y}", r`X\cdot Y`, r`{X}\,Y`], (x, y) => x * y),
      pair(tie("formula"), [r`\frac{X}{Y}`, r`{X\over Y}`, "{X/{Y}}", "{X}[Y]^{-1}"], (x, y) => x / y),
      pair(tie("formula"), [r`\sin^2[X]{Y}`, r`\sin\left(X\right)^{2}{Y}`], (x, y) => Math.sin(x) ** 2 * y),
      pair(tie("formula"), [r`\sqrt{[X]^2+[Y]^2}`, r`[[X]^2+[Y]^2]^{1/2}`], Math.hypot),
    ),
  }));
  const isKept = ({ latex, value }) => {
    const spelt = /^f = ([^]*)line element/m.exec(fromLatex(`ds^2 = -f dt^2, f = r + ${latex}`).source)[1];
    const scope = {
      a: values.a,
      M: values.M,
      r: values.r,
      alpha: values.alpha,
      sin: Math.sin,
      sqrt: Math.sqrt,
    };
    const read = new Function(
      ...Object.keys(scope),
      `return ${spelt.replaceAll("^", "**").replace(/\(-/g, "(0-")}`,
    )(...Object.values(scope));
    return !(Math.abs(read - values.r - value) > 1e-6 * (1 + Math.abs(value)));
  };
  fc.assert(fc.property(formula, isKept), { seed: 28, numRuns: 500 });
});

test("any jumble of LaTeX is read or refused, and never a fault", () => {
  const pieces = r`R S= ds^2= dt \frac \nabla \sqrt \sin \int d^4x \phi \mu a F e ( ) { } [ ] | _ ^ ' / - + , = 2 \\ $ \over \tilde`;
  const jumble = fc.array(fc.constantFrom(...pieces.split(" ")), { maxLength: 12 });
  const isReadOrRefused = (words) => {
    try {
      return fromLatex(words.join(" ")).source.startsWith("#");
    } catch (error) {
      if (error instanceof InputError) return true;
      throw error;
    }
  };
  fc.assert(fc.property(jumble, isReadOrRefused), { seed: 28, numRuns: 3000 });
});

test("`new --from-latex` takes text, a file or standard input, and follows the hint for a file of LaTeX", () => {
  const latex = r`S = \int d^4x \sqrt{-g} \left(R - F^2\right)`;
  const here = folder({ "paper.eq": latex });
  const [, command] = /Have it read: bhforge (.*)/.exec(here.run("solve paper.eq").stderr);
  expect(here.ok(command)).toContain("F^2 is F_{a b} * F^{a b}");
  expect(here.json("solve my-theory.eq --set q=0.5").outputs.mass).toBeCloseTo((1 + 0.5 ** 2) / 2, 9);
  here.ok("new typed --from-latex", latex);
  here.exec("sh", ["-c", `cat paper.eq | "$0" "$1" new piped --from-latex -`, process.execPath, COMMAND]);
  for (const name of ["typed.eq", "piped.eq"]) expect(here.read(name)).toBe(here.read("my-theory.eq"));
  expect(here.run("new other --from-latex paper.tex").stderr).toMatch(/can't read paper.tex/);
});
