import { execFile, execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "vitest";
import { folder, ROOT, WARNING } from "../support/command.js";
import { KINETIC } from "../support/theories.js";
import { lacks, PYTHON } from "../support/tools.js";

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
      PYTHONPATH: home.path(join(PACKAGE, "python")),
      ...env,
    });
  return { ...home, shell };
}

let shipped;
beforeAll(() => {
  // npm would run `prepare` here, and rebuild dist/ under the other tests.
  const copy = folder({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  execFileSync(
    "cp",
    ["-r", ...manifest.files.filter((entry) => !entry.startsWith("!")), "README.md", "LICENSE", copy.root],
    { cwd: ROOT },
  );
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
  // One kernel, under the default spacetime and under its name, and no temporary file.
  const kernels = readdirSync(path("cache"));
  expect(kernels).toEqual([
    expect.stringMatching(/^mine\..*\.json$/),
    expect.stringMatching(/^mine\..*\.json$/),
  ]);
  for (const kernel of kernels) write(`cache/${kernel}`, "// damaged\nprocess.exit(9);");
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
  const [, best, low, high] = /alpha \/ M² = ([\d.]+), .* from (\S+) to (\S+)/.exec(stdout).map(Number);
  expect([low < best, best < high]).toEqual([true, true]);
  expect(
    shell(
      `${join(ROOT, "node_modules/.bin/tsc")} --strict --noEmit --module nodenext --target es2022 use.ts`,
    ),
  ).toMatchObject({ status: 0, stdout: "" });
});

test("bytecode from another build of Node is never run", () => {
  const { shell, path, write } = installed();
  const [bytecode] = readdirSync(join(ROOT, "dist")).filter((name) => name.endsWith(".bytecode"));
  // With a sound header, V8 would take this and crash.
  write(`${PACKAGE}/dist/${bytecode}`, readFileSync(join(ROOT, "dist", bytecode)).fill(255, 64));
  write("other.cjs", 'Object.defineProperty(process, "version", { value: "v20.19.0-other" });');
  expect(shell("bhforge solve edgb", { NODE_OPTIONS: `--require ${path("other.cjs")}` }).stdout).toContain(
    "0.5011099",
  );
});

test.skipIf(lacks("python3", "python3:pip"))(
  "pip installs the Python package with no index, and the example runs",
  () => {
    const { shell } = installed();
    const script = `${PYTHON} -m venv --system-site-packages --without-pip env
    env/bin/python -m pip install --quiet --no-index ./${PACKAGE}/python
    env/bin/python ${PACKAGE}/examples/from_python.py`;
    const { stdout, stderr } = shell(script, { PYTHONPATH: "" });
    expect(stdout, stderr).toContain("mass 0.5011099");
  },
);

test.skipIf(lacks("python3", "python3:emcee"))(
  "the example of inference recovers the coupling that it injects",
  () => {
    const { stdout, stderr } = installed().shell(`${PYTHON} ${PACKAGE}/examples/infer_from_ringdown.py`);
    const [, injected, low, high] = (/injected (\S+)[^]*from (\S+) to (\S+)/.exec(stdout) ?? []).map(Number);
    expect([low < injected, injected < high, high - low < injected], stdout + stderr).toEqual([
      true,
      true,
      true,
    ]);
  },
);

const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs")).flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
];
const blocksOf = (page) =>
  [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w+)(?: (\S+))?\n([^]*?)^```/gm)].map(
    ([, language, file, code]) => ({ language, file, code }),
  );

test("the manual's own spacetime gives Schwarzschild's mass, temperature and entropy", () => {
  const { shell, write } = installed({ "vacuum.eq": "spacetime areal\naction R\n" });
  const { file, code } = blocksOf("docs/spacetimes.md").find((block) => block.file);
  write(`${PACKAGE}/equations/spacetimes/${file}`, code);
  const { outputs } = JSON.parse(shell("bhforge solve vacuum.eq --set rh=3 --json").stdout);
  expect([outputs.mass, outputs.temperature, outputs.entropy]).toEqual(
    [1.5, 1 / (12 * Math.PI), 9 * Math.PI].map((value) => expect.closeTo(value, 9)),
  );
});

const RUNNERS = { sh: (code) => code, js: () => "node example.js", python: () => `${PYTHON} example.py` };
const TOOLS = {
  gcc: /\bgcc /,
  pdflatex: /\bpdflatex /,
  python3: /\bpython3 |^import bhforge/m,
  "python3:numpy": /\bnumpy\b/,
};

// A block with a file name is written to that file. `sh`, `js` and `python` blocks are run, and a `text` block is what the last one printed.
for (const page of PAGES) {
  const runs = blocksOf(page).filter(({ language, file }) => !file && language in RUNNERS);
  const tools = Object.keys(TOOLS).filter((tool) => runs.some(({ code }) => TOOLS[tool].test(code)));
  if (runs.length > 0) test.skipIf(lacks(...tools))(`the examples in ${page} run`, () => runBlocksOf(page));
}

/** A line of output, in which … stands for further digits. */
function patternOf(line) {
  const literal = line
    .trim()
    .replace(/ +/g, " ")
    .replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(literal.replaceAll("…", "\\d*"));
}

function runBlocksOf(page) {
  const { shell, write } = installed();
  let printed = "";
  for (const { language, file, code } of blocksOf(page)) {
    if (file) write(file, code);
    else if (language === "text")
      for (const line of code.trim().split("\n"))
        expect(printed.replace(/ +/g, " ")).toMatch(patternOf(line));
    else if (language in RUNNERS) {
      write(language === "python" ? "example.py" : "example.js", code);
      const result = shell(RUNNERS[language](code));
      expect(result.status, `${code}\n${result.stderr}`).toBe(0);
      expect(result.stderr, code).not.toMatch(WARNING);
      printed = result.stdout;
    }
  }
}
