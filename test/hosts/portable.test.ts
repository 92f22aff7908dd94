import { expect, test } from "vitest";
import { onSpacetime } from "../../src/core/theory.js";
import { host as node, packageFiles } from "../../src/hosts/node/host.js";
import { hostOn } from "../../src/hosts/portable/host.js";
import { originInCatalogue } from "../../src/hosts/portable/origin.js";
import { filesFromTable } from "../../src/hosts/portable/platform.js";
import { solve, sweep } from "../../src/index.js";

/** A platform with a table for its files, a map for its cache, and no threads. */
function platform(cached = new Map(), extraFiles = {}, derivers = {}) {
  const paths = ["equations", "templates"].flatMap((folder) =>
    packageFiles.list(folder).map((file) => `${folder}/${file}`),
  );
  const files = filesFromTable({
    ...Object.fromEntries(paths.map((path) => [path, packageFiles.read(path)])),
    ...extraFiles,
  });
  const cache = { read: (key) => cached.get(key), write: (key, code) => cached.set(key, code) };
  const generator = async () => ({ ...(await node.generator()), ...derivers });
  return { files, host: hostOn({ files, cache, generator, asset: node.asset }) };
}

test("a theory that uses the catalogue is solved and swept with no disk and no threads", async () => {
  const { files, host } = platform();
  const theory = await host.load(originInCatalogue(files, "mine", "use reissner-nordstrom"));
  expect(solve(await onSpacetime(theory, "static"), { set: { q: 0.5 } }).outputs.mass).toBeCloseTo(0.625, 9);
  const { points } = await sweep(theory, { vary: { q: [0, 0.2] }, jobs: 2 });
  expect(points[1].outputs.mass).toBeCloseTo(0.52, 9);
});

test("a derived kernel is written once, and again for another request or a changed file of the library", async () => {
  const cached = new Map();
  let calls = 0;
  const echo = (job, request) => [++calls, job.spacetime, request];
  const text = { name: "mine", spacetime: "static", source: "use schwarzschild", uses: [], library: [] };
  const derive = (request, extraFiles) =>
    platform(cached, extraFiles, { echo }).host.derive(text, "echo", request);
  expect([await derive("a"), await derive("a")]).toEqual([
    [1, "static", "a"],
    [1, "static", "a"],
  ]);
  expect((await derive("b"))[0]).toBe(2);
  expect((await derive("a", { "equations/spacetimes/more.eq": "" }))[0]).toBe(3);
});
