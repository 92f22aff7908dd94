import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "fast-png";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { exportImage, image, load, loadTheory, plot, solve } from "../../src/index.js";
import { clipped } from "../../src/results/plots/clip.js";
import { svgOf } from "../../src/results/plots/render.js";
import { COMMAND, folder, ROOT } from "../support/command.js";
import { lacks, PYTHON } from "../support/tools.js";
import { warningsOf } from "../support/warnings.js";

const sample = (name) => load(join(ROOT, "test", "samples", `${name}-v2.json`));
const disk = async () => image(solve(await loadTheory("schwarzschild")), { size: 16 });
const poppler = (pdf, program, ...flags) => {
  const { exec, path } = folder({ "figure.pdf": pdf });
  const output = { pdftotext: ["-"], pdftoppm: ["page"] }[program] ?? [];
  const { status, stdout, stderr } = exec(program, [...flags, "figure.pdf", ...output]);
  expect([status, stderr]).toEqual([0, ""]);
  return program === "pdftoppm" ? readFileSync(path("page.png")) : stdout;
};
const bluePixels = (png) => {
  const { data, channels } = decode(png);
  return data.filter((red, i) => i % channels === 0 && red === 0 && data[i + 2] === 0xb2).length;
};

describe("a curve that leaves its panel", () => {
  test.skipIf(lacks("pdftoppm"))("shows in a PNG and in a PDF", async () => {
    const hole = solve(await loadTheory("schwarzschild-ads"));
    const options = { y: ["f"], yRange: [0, 5] };
    const pdf = await plot(hole, { ...options, format: "pdf" });
    // It rises through the whole frame, which is 500 pixels high.
    expect(bluePixels(await plot(hole, { ...options, format: "png", dpi: 200 }))).toBeGreaterThan(500);
    expect(bluePixels(poppler(pdf, "pdftoppm", "-r", "200", "-png", "-singlefile"))).toBeGreaterThan(500);
  });

  test("is cut where it crosses the edge, however far it goes, and on logarithmic axes too", () => {
    const far = fc.double({ min: 2, max: 1e100, noNaN: true });
    const onLine = (reach, isLogarithmic) => {
      // y = x² is straight on logarithmic axes. No point is in view.
      const ends = isLogarithmic ? [0.5, reach] : [0.5, reach + 1];
      const f = (x) => (isLogarithmic ? x * x : 3 * x - 2);
      const scales = [{ isLogarithmic }, { isLogarithmic, range: [1, 2.25] }];
      const [[first, last, ...more]] = clipped(
        ends.map((x) => [x, f(x)]),
        scales,
      );
      expect([f(first[0]), f(last[0]), ...more]).toEqual([1, 2.25].map((y) => expect.closeTo(y, 9)));
    };
    fc.assert(fc.property(far, fc.boolean(), onLine), { seed: 1 });
  });
});

describe.skipIf(lacks("pdfinfo", "pdftotext"))("at a journal's column", () => {
  test.each([
    ["sweep", "scalar charge"],
    ["branch", "fold"],
    ["shadow", "Kerr"],
    ["series", "order 2"],
    ["fit", "largest error"],
    ["image", "A thin disk"],
  ])("the PDF of a %s is 8.6 cm wide, with real text of 8 points", async (kind, words) => {
    const options = { width: "column" };
    const drawn = async (format) =>
      kind === "image"
        ? exportImage(await disk(), format, options)
        : plot(await sample(kind), { ...options, format });
    const pdf = await drawn("pdf");
    const [, width, height] = /Page size: *([\d.]+) x ([\d.]+)/.exec(poppler(pdf, "pdfinfo")).map(Number);
    expect((2.54 * width) / 72).toBeCloseTo(8.6, 3);
    expect(poppler(pdf, "pdftotext", "-raw").replace(/\s+/g, " ")).toContain(words);
    const boxes = [
      ...poppler(pdf, "pdftotext", "-bbox").matchAll(
        /<word xMin="(.*)" yMin="(.*)" xMax="(.*)" yMax="(.*)">(.*)</g,
      ),
    ];
    for (const [, left, top, right, bottom, word] of boxes) {
      expect([left > 0, top > 0, right < width, bottom < height], word).toEqual([true, true, true, true]);
      // A line of DejaVu is 1.164 of its size.
      if (/^\d\.\d+$/.test(word)) expect((bottom - top) / 1.164).toBeGreaterThan(8);
    }
  });
});

test("a PNG has the pixels and the resolution of its printed size", async () => {
  const png = await plot(await sample("branch"), { format: "png", width: "3in", height: "50.8mm", dpi: 254 });
  expect(decode(png, { checkCrc: true })).toMatchObject({
    width: 762,
    height: 508,
    resolution: { x: 1e4, y: 1e4, unit: 1 },
  });
});

test("the size of the lettering can be set", async () => {
  const svg = await plot(await sample("branch"), { width: 10, fontSize: 12 });
  const [, points, units] = /width="(.*?)pt".*?viewBox="\S+ \S+ (\S+)/.exec(svg);
  const least = Math.min(...[...svg.matchAll(/<text[^>]* font-size="(.*?)px/g)].map(([, size]) => size));
  expect((least * points) / units).toBeCloseTo(12, 2);
});

test.each([
  [{ width: "wide" }, /"wide" is no width/],
  [{ width: 300 }, /width must be from 4 to 200 cm/],
  [{ height: "column" }, /"column" is no height/],
  [{ dpi: 0 }, /resolution must be/],
  [{ fontSize: NaN }, /font size must be/],
  [{ width: 100, dpi: 2400, format: "png" }, /over the limit/],
  [{ fonts: [new Uint8Array(99)], format: "pdf" }, /font 1 is no TrueType/],
])("%j is refused", async (options, message) => {
  await expect(plot(await sample("branch"), options)).rejects.toThrow(message);
});

test.skipIf(lacks("pdftotext"))(
  "mathematical letters are drawn, and those that no font has are named",
  async () => {
    const warnings = await warningsOf(async () => {
      const pdf = await plot(await sample("branch"), { format: "pdf", title: "𝒢 <&> 黑" });
      expect(poppler(pdf, "pdftotext")).toContain("𝒢 <&>");
    });
    expect(warnings).toEqual([expect.stringMatching(/no font has 黑 \(U\+9ED1\), so/)]);
  },
);

test("a legend shows each entry as it is drawn, in the order of the ranks", async () => {
  const points = [
    [0, 0],
    [1, 1],
  ];
  const curves = [
    { label: "second", style: "dashed", rank: 2, points },
    { label: "first", rank: 1, points },
  ];
  const svg = await svgOf({ title: "", columns: 1, panels: [{ x: "x", y: "y", curves }] });
  const entries = [...svg.matchAll(/role-legend-symbol.*?(<path.*?>).*?<text.*?>(\w+)/g)];
  expect(entries.map(([, path, label]) => [label, path.includes("dasharray")])).toEqual([
    ["first", false],
    ["second", true],
  ]);
});

test("a figure, a page and an image need neither eval nor require of an ES module", () => {
  const { exec, read } = folder();
  const flags = ["--disallow-code-generation-from-strings", "--no-experimental-require-module", COMMAND];
  const saved = join(ROOT, "test", "samples", "fit-v2.json");
  for (const line of [
    "image schwarzschild --size 8 --out disk.svg",
    `plot --out fit.html`,
    `plot --out fit.pdf`,
    "export --out fit.c",
  ]) {
    const { status, stderr } = exec(process.execPath, [
      ...flags,
      ...line.split(" "),
      ...(line[0] === "i" ? [] : [saved]),
    ]);
    expect(status, stderr).toBe(0);
  }
  // Inkscape knows only the older spelling.
  expect(read("disk.svg")).toMatch(/xmlns:xlink=[^]*<image [^>]*xlink:href="data:/);
});

test.skipIf(lacks("python3:astropy"))(
  "FITS has standard units, and degrees once the distance is known",
  async () => {
    const plain = await disk();
    const { exec } = folder({
      "plain.fits": await exportImage(plain, "fits"),
      "sky.fits": await exportImage({ ...plain, microarcsecondsPerMass: 5 }, "fits"),
    });
    const script = `import json; from astropy.io import fits; from astropy.wcs import WCS; from astropy.units import Unit
plain, sky = (fits.getheader(name + ".fits") for name in ["plain", "sky"])
units = [str(Unit(header[key], format="fits")) for header in [plain, sky] for key in ["BUNIT", "CUNIT1", "CUNIT2"]]
corners = [wcs.all_pix2world([[-0.5, 15.5]], 0)[0].tolist() for wcs in [WCS(plain), WCS(sky, key="M"), WCS(sky)]]
print(json.dumps([units, corners[0] + corners[1] + [3.6e9 / 5 * angle for angle in corners[2]]]))`;
    const { stdout, stderr } = exec(PYTHON, ["-W", "error", "-c", script]);
    expect(stderr).toBe("");
    const [units, corners] = JSON.parse(stdout);
    expect(units).toEqual(["1 / sr", "", "", "1 / sr", "deg", "deg"]);
    expect(corners).toEqual([-1, 1, -1, 1, 1, 1].map((side) => expect.closeTo(side * plain.view, 3)));
  },
);
