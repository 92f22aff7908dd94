import { expect, test } from "vitest";
import { familyFromCsv } from "../../src/results/plots/csv-family.js";
import { stabilityOf, valueIn } from "../../src/results/plots/family.js";
import { warningsOf } from "../support/warnings.js";

const read = (...lines) => familyFromCsv("t.csv", "t", lines.join("\n"));
const rowsOf = (...lines) => read(...lines).tracks.flatMap(({ rows }) => rows);
const column = (name, ...lines) => rowsOf(...lines).map((row) => valueIn(row, name));

test.each([
  ["WAHR", "FALSCH"],
  ["VRAI", "FAUX"],
  ["ИСТИНА", "ЛОЖЬ"],
  ["1", "0"],
])("%s and %s are true and false", (yes, no) => {
  const rows = rowsOf("a;b;stable;converged", `1;2,5;${yes};${yes}`, `2;3,5;${no};${yes}`, `3;;;${no}`);
  expect(rows.map((row) => [stabilityOf(row), row.converged])).toEqual([
    [true, true],
    [false, true],
    [null, false],
  ]);
});

test("a verdict in unknown words is refused, and never dropped", () => {
  expect(() => read("a,b,stable", "1,2,oui", "2,3,non")).toThrow(
    /"oui" for stable, which is neither true nor false/,
  );
});

test.each([
  [
    ["a,b", '0.5,"1,100"', '1.5,"2,200.5"'],
    [1100, 2200.5],
  ],
  [
    ["a,b", '0.5,"1,100"', "1.5,900"],
    [1100, 900],
  ],
  [
    ["a;b", "0,5;1,100", "1,5;2"],
    [1.1, 2],
  ],
  [
    ["a;b", "0,5;1.100", "1,5;2.200,5"],
    [1100, 2200.5],
  ],
  [
    ["a;b", "0,5;1 100,5", "1,5;−1,100E-3"],
    [1100.5, -0.0011],
  ],
  [
    ["a,b", "1,1.100", "2,5%"],
    [1.1, 0.05],
  ],
])("the decimal mark of %j is told from its other cells", (lines, values) => {
  expect(column("b", ...lines)).toEqual(values);
});

test("a number that could be either is refused", () => {
  expect(() => read("a,b", '1,"1,100"', "2,900")).toThrow(/row 1 .* "1,100" for b, which is 1100 or 1.1/);
});

test.each(["", "Unnamed: 0", "index", "#", "Nr."])("a first column called %j numbers the rows", (name) => {
  expect(read(`${name},alpha,mass`, "0,0.1,1", "1,0.2,1.5", "2,0.3,2.7").varied).toEqual(["alpha"]);
});

test("a parameter that runs 1, 2, 3 is no index, and another such column is taken for one aloud", async () => {
  const rows = ["1,0.5,3", "2,1,12", "3,1.5,27"];
  expect(read("rh,mass,entropy", ...rows).varied).toEqual(["rh"]);
  const warnings = await warningsOf(() =>
    expect(read("Zeile,mass,entropy", ...rows).varied).toEqual(["mass"]),
  );
  expect(warnings).toEqual([expect.stringContaining("add --x Zeile")]);
});
