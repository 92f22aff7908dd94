import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { KernelEvaluator } from "../../src/core/kernel/evaluator.js";
import { InputError, load, loadTheory, save, solve } from "../../src/index.js";
import { supportedDigits } from "../../src/results/digits.js";
import { host } from "../../src/hosts/node/host.js";
import { parseSaved, serialised } from "../../src/results/saved/document.js";
import { CODECS } from "../../src/results/saved/table.js";
import { folder, ROOT } from "../support/command.js";
import { rows } from "../support/static-reference.json";
import { expectOutputs } from "../support/theories.js";

const SAMPLES = join(ROOT, "test", "samples");
const sampleText = (name) => readFileSync(join(SAMPLES, name), "utf8");
const EDGB = rows.find(({ theory, parameters }) => theory === "edgb" && parameters.alpha === 0.01).outputs;

const samplesOf = (version) => readdirSync(SAMPLES).filter((name) => name.endsWith(`-v${version}.json`));
const savedAgain = async (name, text) => JSON.parse(serialised(await parseSaved(host, name, text)));

test("every kind has a sample in today's version", () => {
  const kinds = samplesOf(2).map((name) => JSON.parse(sampleText(name)).kind);
  expect([...new Set(kinds)].sort()).toEqual(Object.keys(CODECS).sort());
});

test.each(samplesOf(2))("the sample %s opens whole", async (name) => {
  const [sample, again] = [JSON.parse(sampleText(name)), await savedAgain(name, sampleText(name))];
  // It gains the files that its spacetime has come to read since.
  expect(again.theory.library).toEqual(expect.arrayContaining(sample.theory.library));
  expect({ ...again, theory: { ...again.theory, library: sample.theory.library } }).toEqual({
    ...sample,
    checksum: expect.any(String),
  });
});

test.each(samplesOf(1))(
  "the sample %s opens whole, and becomes a sound file of today's version",
  async (name) => {
    const upgraded = await savedAgain(name, sampleText(name));
    expect(upgraded).toMatchObject({
      ...JSON.parse(sampleText(name)),
      version: 2,
      checksum: expect.any(String),
    });
    expect(await savedAgain(name, JSON.stringify(upgraded))).toEqual(upgraded);
  },
);

test.each(samplesOf(1).filter((name) => name.startsWith("solution")))(
  "with today's spacetimes, the fields of %s give the outputs that it holds",
  async (name) => {
    const { theory, approximation, outputs } = await load(join(SAMPLES, name));
    const { kernel } = theory;
    const read = new KernelEvaluator(kernel, approximation.grid)
      .load(approximation.values)
      .read(kernel.outputs);
    for (const [output, value] of Object.entries(outputs))
      expect(read[kernel.outputs.names.indexOf(output)], output).toBeCloseTo(value, 9);
  },
);

test("a saved solution is read with the spacetime's files that it holds, not with today's", async () => {
  const today = await loadTheory("schwarzschild");
  const library = today.text.library.map(({ name, source }) => ({
    name,
    source: name === "static" ? `${source}\nprofile formerly = 7 * x\n` : source,
  }));
  const text = serialised(solve(await host.restore({ ...today.text, library })));
  expect((await parseSaved(host, "old.json", text)).evaluate("formerly", 0.5)).toBe(3.5);
  expect(() => solve(today).evaluate("formerly", 0.5)).toThrow(InputError);
});

test.each(["solution-v1.json", "solution-fd-v1.json"])(
  "the fields of %s still mean what they meant",
  async (name) => {
    const restart = await load(join(SAMPLES, name));
    expect(restart.evaluate("psi", 0)).toBeCloseTo(EDGB.horizonScalar, 8);
    expect(restart.evaluate("radius", 0)).toBeCloseTo(1, 8);
    for (const method of ["spectral", "fd"])
      expectOutputs(solve(restart.theory, { restart, method }), EDGB, 1e-8, 1e-13);
  },
);

test("the rotating sample is still Kerr", async () => {
  const { evaluate, parameters } = await load(join(SAMPLES, "solution-rotating-v1.json"));
  // On the horizon g_θθ = r₊² + a² cos²θ, at M = 1.
  const a = parameters.chi;
  expect(evaluate("g_thetatheta", 0, { theta: 0.4 })).toBeCloseTo(
    (1 + Math.sqrt(1 - a * a)) ** 2 + (a * Math.cos(0.4)) ** 2,
    5,
  );
});

test("a saved solution needs none of the files that it came from", async () => {
  const { path } = folder({ "main.eq": "use part", "part.eq": "use toy" });
  save(path("saved.json"), solve(await loadTheory(path("main.eq"))));
  for (const name of ["main.eq", "part.eq"]) rmSync(path(name));
  const { evaluate } = await load(path("saved.json"));
  const exact = [0.7, -1.7, 2.7].map((factor) => expect.closeTo(factor * Math.exp(-0.3), 10));
  expect([0, 1, 2].map((derivative) => evaluate("u", 0.3, { derivative }))).toEqual(exact);
});

test.each([
  ["cut short", (text) => text.slice(0, 900), /broken\.json is damaged: it is not whole JSON/],
  [
    "with a changed digit",
    (text) => text.replace('"mass":0.5011', '"mass":0.5012'),
    /broken\.json is damaged: its content has changed/,
  ],
  ["without its fields", (text) => text.replace('"fields"', '"felds"'), /broken\.json is damaged: fields/],
  [
    "from a later release",
    (text) => text.replace('"version": 1', '"version": 3'),
    /broken\.json has format version 3/,
  ],
  ["of another program", () => "{}", /broken\.json is not a result/],
  ["empty", () => "", /broken\.json is damaged: it is empty/],
])("a file %s is refused by name", async (_, spoil, message) => {
  await expect(parseSaved(host, "broken.json", spoil(sampleText("solution-v1.json")))).rejects.toThrow(
    message,
  );
});

test("a sample with any one value replaced loads or is refused", async () => {
  const replaced = (value, steps, other) => {
    const keys = typeof value === "object" && value !== null && steps.length > 0 ? Object.keys(value) : [];
    if (keys.length === 0) return other;
    const key = keys[steps[0] % keys.length];
    return Object.assign(value, { [key]: replaced(value[key], steps.slice(1), other) });
  };
  const property = fc.asyncProperty(
    fc.constantFrom(...readdirSync(SAMPLES)),
    fc.array(fc.nat(), { maxLength: 4 }),
    fc.jsonValue(),
    async (name, steps, other) => {
      const text = JSON.stringify(replaced(JSON.parse(sampleText(name)), steps, other));
      const outcome = await parseSaved(host, name, text).catch((error) => error);
      if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
      else expect(JSON.parse(serialised(outcome))).toEqual(await savedAgain(name, sampleText(name)));
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 400 });
});

test.each([
  [0.123456789, 3e-5, "0.1235"],
  [123.456789, 3e-5, "123.46"],
  [-1e-9, 1e-6, "0.000000"],
  [123456.789, 1e-3, "1.23e+5"],
  [null, 1e-8, "none"],
])("%s with an error of %s is shown as %s", (value, error, shown) => {
  expect(supportedDigits(value, error)).toBe(shown);
});
