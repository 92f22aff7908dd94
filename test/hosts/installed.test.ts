import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { folder, ROOT } from "../support/command.js";
import { KINETIC } from "../support/theories.js";

const THEORY = `spacetime static\nscalar psi\naction R - ${KINETIC} + 0.02 * exp(psi) * GB\n`;
const PACKAGE = "node_modules/bhforge";
const manifest = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** What `npm pack` would ship, beside its declared dependencies and no others. It is laid out by hand, to need no network. */
function installed(files) {
  const home = folder({ "package.json": '{ "type": "module" }', ...files });
  for (const path of shipped) home.write(join(PACKAGE, path), readFileSync(join(ROOT, path)));
  const links = Object.keys(manifest.dependencies).map((name) => [join(ROOT, "node_modules", name), name]);
  for (const [target, name] of [...links, [home.path(join(PACKAGE, manifest.bin.bhforge)), ".bin/bhforge"]]) {
    mkdirSync(dirname(home.path(`node_modules/${name}`)), { recursive: true });
    symlinkSync(target, home.path(`node_modules/${name}`));
  }
  home.exec("chmod", ["+x", "node_modules/.bin/bhforge"]);
  const shell = (script, env) =>
    home.exec("bash", ["-euc", script], {
      PATH: `${home.path("node_modules/.bin")}:${process.env.PATH}`,
      ...env,
    });
  return { ...home, shell };
}

let shipped;
beforeAll(() => {
  // npm would run `prepare` here, and rebuild dist/ under the other tests.
  const copy = folder({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  execFileSync("cp", ["-r", ...manifest.files, "README.md", copy.root], { cwd: ROOT });
  shipped = JSON.parse(copy.exec("npm", ["pack", "--dry-run", "--json"]).stdout)[0].files.map(
    ({ path }) => path,
  );
});

test("processes that fill one cache at once all succeed, and write nothing into the package", async () => {
  const { root, path, write } = installed({ "mine.eq": THEORY });
  const contents = () => readdirSync(path(PACKAGE), { recursive: true });
  const before = contents();
  const solve = async () => {
    const env = { ...process.env, BHFORGE_CACHE: path("cache") };
    return JSON.parse(
      (
        await promisify(execFile)(path("node_modules/.bin/bhforge"), ["solve", "mine.eq", "--json"], {
          cwd: root,
          env,
        })
      ).stdout,
    );
  };
  for (const { outputs } of await Promise.all([1, 2, 3, 4].map(solve)))
    expect(outputs.mass).toBeCloseTo(0.5011099, 6);
  expect(contents()).toEqual(before);
  const [kernel, ...others] = readdirSync(path("cache"));
  expect(others).toEqual([]);
  write(`cache/${kernel}`, "// damaged\nprocess.exit(9);");
  expect((await solve()).converged).toBe(true);
});

test("it solves with no cache that can be written, and with no WebAssembly", () => {
  const { shell } = installed({ "mine.eq": THEORY });
  expect(shell("bhforge solve mine.eq", { BHFORGE_CACHE: "/dev/null/cache" }).stdout).toContain("0.5011099");
  expect(shell("bhforge solve edgb", { NODE_OPTIONS: "--jitless" }).stdout).toContain("0.5011099");
});

test("an edited theory of the catalogue never runs its stale kernel, and codegen puts that right", () => {
  const { shell, write, read } = installed();
  write(`${PACKAGE}/equations/toy.eq`, read(`${PACKAGE}/equations/toy.eq`).replace("u(1 / 2)", "u(0)"));
  expect(JSON.parse(shell("bhforge solve toy --json").stdout).outputs.middle).toBeCloseTo(1, 12);
  expect(shell("bhforge codegen --check")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/:\n {2}generated\/toy.plain.ts\n$/),
  });
  expect(shell("bhforge codegen").stdout).toBe("updated generated/toy.plain.ts\n");
});

test("the examples run, and the library's types hold in strict TypeScript", () => {
  const use =
    'import { loadTheory, solve } from "bhforge";\nexport const mass: number | null = solve(await loadTheory("edgb")).outputs.mass;';
  const { shell } = installed({ "use.ts": use });
  const { stdout } = shell(`node ${PACKAGE}/examples/infer-coupling.js`);
  const [, low, high, best] = /from (\S+) to (\S+)\nbest fit: alpha \/ M² = ([\d.]+)/
    .exec(stdout)
    .map(Number);
  expect([low < best, best < high]).toEqual([true, true]);
  expect(shell(`python3 ${PACKAGE}/examples/from_python.py`).stdout).toContain("mass 0.5011099");
  expect(
    shell(
      `${join(ROOT, "node_modules/.bin/tsc")} --strict --noEmit --module nodenext --target es2022 use.ts`,
    ),
  ).toMatchObject({ status: 0, stdout: "" });
});

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const blocksOf = (page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w+)(?: (\S+))?\n([^]*?)^```/gm)].map(
    ([, language, file, code]) => ({ language, file, code }),
  );

// A block with a file name is written to that file. `sh` and `js` blocks are run, and a `text` block is what the last one printed.
test.each(PAGES.filter((page) => blocksOf(page).some(({ language }) => ["sh", "js"].includes(language))))(
  "the examples in %s run",
  (page) => {
    const { shell, write } = installed();
    let printed = "";
    for (const { language, file, code } of blocksOf(page)) {
      if (file) write(file, code);
      else if (language === "text")
        for (const line of code.trim().split("\n"))
          expect(printed.replace(/ +/g, " ")).toContain(line.trim().replace(/ +/g, " ").replace(/…$/, ""));
      else if (language === "sh" || language === "js") {
        write("example.js", code);
        const result = shell(language === "sh" ? code : "node example.js");
        expect(result.status, `${code}\n${result.stderr}`).toBe(0);
        printed = result.stdout;
      }
    }
  },
);
