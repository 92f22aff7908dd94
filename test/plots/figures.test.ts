import { expect, test } from "vitest";
import { host } from "../../src/hosts/node/host.js";
import { branch, loadTheory, modes, orbits, plot, series, solve, sweep } from "../../src/index.js";
import { clipped } from "../../src/results/plots/clip.js";
import { figureOf } from "../../src/results/plots/compose.js";
import { familyFromCsv } from "../../src/results/plots/csv-family.js";
import { labelOf } from "../../src/results/plots/labels.js";
import { withoutMarks } from "../../src/results/plots/rich-text.js";
import { BRATU, folder } from "../support/command.js";
import { theoryOf } from "../support/theories.js";

const drawn = (results, options) =>
  figureOf(
    host,
    results.map((data, i) => ({ name: `file${i}`, data })),
    options,
  );
const table = (text) => ({ kind: "table", family: familyFromCsv("t.csv", "t", text) });
const charged = async (rh) =>
  sweep(await loadTheory("reissner-nordstrom"), {
    set: { rh },
    vary: { q: { from: 0.1, to: 0.5, count: 3 } },
    jobs: 1,
  });

test("several results share axes that are formulas, and the legend says what differs", async () => {
  const { panels } = await drawn([await charged(1), await charged(2)], {
    x: "q^2/rh",
    y: ["2*mass - rh", "entropy/(pi*sqrt(rh))"],
  });
  expect(panels[0].curves.map(({ label }) => label)).toEqual(["rh = 1", "rh = 2"]);
  // 2M − r = q²/r for Reissner and Nordström's hole.
  for (const [x, y] of panels[0].curves.flatMap(({ points }) => points)) expect(y).toBeCloseTo(x, 8);
  expect(
    [panels[0].x, ...panels.map(({ y }) => y)].map((label) => withoutMarks(label).replace(/\s/g, "")),
  ).toEqual(["q2/rH", "2M−rH", "S/(π√rH)"]);
});

test("names are labelled in words", () => {
  const names = ["polarToEquatorial", "scalarCharge_phi", "metric_A", "g_tphi"];
  expect(names.map((name) => withoutMarks(labelOf(name)))).toEqual([
    "polar to equatorial",
    "scalar charge (φ)",
    "A of the metric",
    "gtφ",
  ]);
});

test("a profile is drawn against the radius, out to ten horizons", async () => {
  const [panel] = (
    await drawn([solve(await loadTheory("schwarzschild"))], { x: "radius", y: ["f + 2 * mass / radius"] })
  ).panels;
  expect(panel.xRange[1]).toBeCloseTo(10, 8);
  for (const [, y] of panel.curves[0].points.slice(0, 200)) expect(y).toBeCloseTo(1, 7);
});

test("a profile is resolved however far one zooms in", async () => {
  const [panel] = (
    await drawn([solve(await loadTheory("schwarzschild"))], { y: ["f"], yRange: [1e-7, 2e-7] })
  ).panels;
  const inView = clipped(panel.curves[0].points, [{}, panel]).flat();
  expect(inView.length).toBeGreaterThan(50);
  for (const [x, f] of inView) expect(f / x ** 2).toBeCloseTo(1, 4);
});

test("a given metric is drawn against its own radius, its orbits from their rows, and both make a page", async () => {
  const theory = await theoryOf(
    "parameter M = 1; f = 1 - 2 * M / r; line element -f * dt^2 + dr^2 / f + r^2 * dOmega^2",
  );
  const [profile] = (await drawn([solve(theory)], {})).panels;
  expect([profile.x, profile.y, ...profile.xRange]).toEqual([
    "r",
    "f",
    expect.closeTo(2, 9),
    expect.closeTo(20, 8),
  ]);
  const result = await orbits(theory, { radius: [4, 5, 7, 8] });
  const [{ curves }] = (await drawn([result], { y: ["orbitalFrequency^2 * radius^3"] })).panels;
  expect(curves.map(({ style, points }) => [style, points.length])).toEqual([
    ["dashed", 3],
    ["solid", 2],
  ]);
  for (const [, mass] of curves.flatMap(({ points }) => points)) expect(mass).toBeCloseTo(1, 9);
  expect(await plot(result, { format: "html" })).toMatch(/<th>orbitalFrequency[^]*<math/);
});

test("a test field's modes are not set beside the hole's own", async () => {
  const result = await modes(await loadTheory("schwarzschild"), { probe: "scalar", count: 1 });
  const [{ curves, marks }] = (await drawn([result], {})).panels;
  expect([curves.map(({ label }) => label), marks]).toEqual([["test scalar, polar"], []]);
});

test("a branch is drawn through its events", async () => {
  const result = branch(await loadTheory(BRATU), { vary: { lambda: { from: 1, to: 4 } } });
  const [{ curves, marks }] = (await drawn([result], {})).panels;
  expect(marks).toEqual([{ label: "fold", point: [expect.closeTo(3.513830719, 8), expect.any(Number)] }]);
  expect(curves[0].points).toContainEqual(marks[0].point);
});

test("stretches that are unstable, or not known to be stable, look it", async () => {
  const [{ curves }] = (
    await drawn([table("a,b,stable\n1,1,true\n2,4,true\n3,9,false\n4,7,false\n5,3,\n6,1,true")], {})
  ).panels;
  expect(curves.map(({ style, points }) => [style, points[0][0], points.at(-1)[0]])).toEqual([
    ["solid", 1, 2],
    ["dashed", 2, 5],
    ["dotted", 5, 6],
  ]);
});

test("a point that is unstable shows among thousands, and so does one verdict of several", async () => {
  const rows = Array.from({ length: 5000 }, (_, i) => `${i / 10},${i * i},true,${i !== 1234}`);
  const [{ curves }] = (await drawn([table(["a,b,stable,stable_l0", ...rows].join("\n"))], {})).panels;
  expect(curves.map(({ style }) => style)).toEqual(["solid", "dashed", "solid"]);
});

test.each([1, 1e-7])(
  "at rh = %d, what is zero within its error is drawn as zero, and what is small is drawn",
  async (rh) => {
    const result = await sweep(await loadTheory("reissner-nordstrom"), {
      set: { rh },
      vary: { q: { from: 0.1 * rh, to: 0.5 * rh, count: 5 } },
      jobs: 1,
    });
    const { panels } = await drawn([result], { y: ["2*mass - rh - q^2/rh", "iscoRadius^2"] });
    const [noise, small] = panels.map(({ curves }) => new Set(curves[0].points.map(([, y]) => y)));
    expect([panels[0].y, ...noise, small.size]).toEqual([expect.stringContaining("zero within"), 0, 5]);
  },
);

test("a table's column of noise gets no panel", async () => {
  const rows = [3, -1, 2, -4, 1].map((noise, i) => `${i / 10},${noise}e-13,${i * i}e-13,1e-10`);
  const { panels } = await drawn([table(["a,noise,small,errorEstimate", ...rows].join("\n"))], {});
  expect(panels.map(({ y }) => y)).toEqual(["small"]);
});

test("a series' legend runs from the lowest order up, though its first panel skips some", async () => {
  const svg = await plot(await series(await loadTheory("sgb-linear"), { in: "alpha", degree: 3 }));
  expect(svg.match(/(?<=>order )\d/g)).toEqual(["0", "1", "2", "3"]);
});

test("a CSV's solved parameter is not taken for a varied one, whatever columns were added or cut", async () => {
  const text = folder().ok("sweep edgb --fix mass=0.5 --vary gamma=1:2:2 --vary alpha=0.001:0.01:5");
  const remarked = text
    .trimEnd()
    .split("\n")
    .map((line, i) => `${["remark", "", "look here"][i] ?? ""},${line}`)
    .join("\n");
  const [header, ...rows] = text.split("\n");
  const withUnits = ["A title", header, header.replace(/[^,]+/g, "-"), ...rows].join("\n");
  const uneven = text.replaceAll(",0.001,", ",0.0007,");
  expect(uneven).not.toBe(text);
  for (const variant of [text, remarked, withUnits, uneven]) {
    const [panel] = (await drawn([table(variant)], {})).panels;
    expect([panel.x, ...panel.curves.map(({ label, points }) => [label, points.length])]).toEqual([
      "α",
      ["γ = 1", 5],
      ["γ = 2", 5],
    ]);
  }
  const [cut] = (await drawn([table("alpha,mass\n0.1,0.5\n0.2,0.7\n")], {})).panels;
  expect(cut.curves[0].points).toEqual([
    [0.1, 0.5],
    [0.2, 0.7],
  ]);
});

test.each([
  [{ x: "mas/2" }, /--x:1:1: there is no quantity called "mas"[^]*Did you mean mass/],
  [{ y: ["mass +"] }, /--y:1:7: expected/],
  [{ y: ["constructor(mass)"] }, /no function of one argument/],
  [{ y: ["sqrt(-mass)"] }, /no finite value/],
  [{ logY: true, yRange: [0, 1] }, /must be positive/],
  [{ format: "gif" }, /no format called "gif"/],
])("%j is refused", async (options, message) => {
  await expect(plot(await charged(1), options)).rejects.toThrow(message);
});

test("labels stay text, and logarithmic axes have their limits", async () => {
  const title = "</text><script>\ue002\ue003\ue003&";
  const svg = await plot(await charged(1), { title, y: ["mass"], logX: true, xRange: [0.01, 100] });
  expect(svg).not.toContain("<script");
  expect(svg.match(/<tspan/g).length).toBe(svg.match(/<\/tspan>/g).length);
  for (const power of ["−2", "2"])
    expect(svg).toMatch(new RegExp(`>10</tspan><tspan [^>]*dy[^>]*>${power}<`));
});

test("the title has only parameters that every result has", async () => {
  const bald = sweep(await loadTheory("schwarzschild"), {
    vary: { rh: { from: 1, to: 2, count: 2 } },
    jobs: 1,
  });
  const other = sweep(await loadTheory("reissner-nordstrom"), {
    vary: { rh: { from: 1, to: 2, count: 2 } },
    jobs: 1,
  });
  expect((await drawn([await other], {})).title).toContain("q = ");
  expect((await drawn([await other, await bald], {})).title).not.toContain("q = ");
});

test("the legend names only events that are in view", async () => {
  const result = branch(await loadTheory("scalarized-gb"), { vary: { rh: { from: 2, to: 1 } } });
  expect(await plot(result, { y: ["mass"] })).toContain(">bifurcation<");
  expect(await plot(result, { y: ["mass"], xRange: [1.5, 2] })).not.toContain(">bifurcation<");
});
