import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import puppeteer from "puppeteer-core";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { COMMAND, folder, ROOT } from "../support/command.js";
import { lacks, PYTHON } from "../support/tools.js";
import { drawn, launchChromium, pathOf, serve, settled } from "./browser.js";

const THEORY = `# A cubic coupling, with a charge.
spacetime static
use shared/maxwell-field
scalar psi
parameter eta = 0.02
action R - F2 - nabla_{a}(psi) * nabla^{a}(psi) + eta * (psi + psi^3) * GB`;

const PATIENCE_MS = 60_000;
const here = folder({ "theory.eq": THEORY });
const bytesOf = (name) => readFileSync(here.path(name));
const linkTo = (parts) => `#${new URLSearchParams(parts)}`;
/** One tab serves all of a browser's tests. */
let site, page;
/** A page fails its test by asking another host for anything, or by an error in a script. */
const faults = [];

beforeAll(async () => {
  execFileSync(process.execPath, [join(ROOT, "scripts", "build-playground.js")]);
  here.ok("playground --out any/where");
  site = await serve(here.root);
});
afterAll(() => site.close());

afterEach(() => expect(faults.splice(0)).toEqual([]));

const eventually = (read) => expect.poll(read, { timeout: PATIENCE_MS });
const box = (name) => `input[type=number][name=${name}]`;
const slider = (name) => `input[type=range][name=${name}]`;
const button = (label) => `button:text-is("${label}")`;
const status = async () => (await page.textContent(".status")).trim();
const text = () => page.$$eval(".cm-line", (lines) => lines.map((line) => line.textContent).join("\n"));
const count = (selector) => page.locator(selector).count();

async function open(parts, state = "done") {
  await page.evaluate(
    (hash) => new Promise((resolve) => ((onhashchange = resolve), (location.hash = hash))).then(() => {}),
    `${linkTo(parts)}&${Math.random()}`,
  );
  await settled(page, state);
}

async function type(source) {
  await page.focus(".cm-content");
  await page.keyboard.down("Control");
  await page.keyboard.press("a");
  await page.keyboard.up("Control");
  await page.evaluate((typed) => document.execCommand("insertText", false, typed), source);
}

async function expectNumbersOf(command) {
  const { outputs } = here.json(command);
  const shown = async () =>
    Object.fromEntries(
      await page.$$eval(".numbers:not([data-stale]) tbody tr", (rows) =>
        rows.map(({ cells }) => [cells[0].title, Number(cells[1].textContent)]),
      ),
    );
  await eventually(shown).toEqual(
    Object.fromEntries(
      Object.entries(outputs).flatMap(([name, value]) =>
        value === null ? [] : [[name, expect.closeTo(value, 7)]],
      ),
    ),
  );
}

async function downloaded(label) {
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.click(`.downloads ${button(label)}`),
  ]);
  const name = `downloads/${download.suggestedFilename()}`;
  await download.saveAs(here.path(name));
  return name;
}

/** Types a theory, moves a slider, and holds the numbers and every download to the command's. */
async function mainPath(downloaded) {
  await drawn(page);
  expect(await text()).toContain("action R");
  expect(await page.$eval("#typeset math", (formula) => formula.textContent)).toContain("ℒ");
  await type(THEORY);
  await expectNumbersOf("solve theory.eq");
  await page.focus(slider("eta"));
  for (let i = 0; i < 3; i++) await page.keyboard.press("ArrowRight");
  expect(await page.$eval(box("eta"), ({ value }) => value)).toBe("0.023");
  await expectNumbersOf("solve theory.eq --set eta=0.023");

  const saved = await downloaded("JSON");
  expect(here.json(`solve theory.eq --restart ${saved}`).parameters.eta).toBe(0.023);
  expect(here.read(await downloaded("CSV")).split("\n")[0]).toBe(here.ok(`export ${saved}`).split("\n")[0]);
  for (const format of ["svg", "png", "pdf"]) here.ok(`plot ${saved} --out own.${format}`);
  const outline = (svg) => svg.replace(/[\d.]+/g, (number) => Number(number).toFixed(1));
  expect(outline(here.read(await downloaded("SVG")))).toBe(outline(here.read("own.svg")));
  // The signature, the width and the height.
  expect(bytesOf(await downloaded("PNG")).subarray(0, 24)).toEqual(bytesOf("own.png").subarray(0, 24));
  const pageSize = (name) => /^%PDF[^]*(\/MediaBox \[.*\])/.exec(here.read(name))[1];
  expect(pageSize(await downloaded("PDF"))).toBe(pageSize("own.pdf"));
}

test("what the first solution needs is under 1 MB compressed, and every link leads to a file beside the page", () => {
  const first = ["index.html", "style.css", "main.js", "solver.js", "painter.js"];
  expect(
    first.reduce((total, name) => total + gzipSync(bytesOf(`any/where/${name}`)).length, 0),
  ).toBeLessThan(1e6);
  const files = readdirSync(here.path("any/where"));
  for (const [, link] of here.read("any/where/index.html").matchAll(/(?:src|href)="(?!data:)(.*?)"/g))
    expect(files).toContain(link);
});

describe.skipIf(lacks("chromium"))("in Chromium", () => {
  beforeAll(async () => {
    const browser = await launchChromium();
    page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) ||
        request.url().startsWith(site.origin) ||
        faults.push(request.url()),
    );
    await page.goto(`${site.origin}/any/where/`);
    return () => browser.close();
  });

  test("Ctrl+Z on a fresh page leaves its text", async () => {
    await settled(page);
    const before = await text();
    await page.press(".cm-content", "ControlOrMeta+z");
    expect(await text()).toBe(before);
  });

  test("on a laptop the figure, its numbers and the sliders are all on the first screen; on a phone the result is", async () => {
    await drawn(page);
    const isInView = (selector) =>
      page.$eval(selector, (element) => element.getBoundingClientRect().bottom <= innerHeight);
    for (const selector of ["figure", ".numbers", "#parameters"])
      expect(await isInView(selector), selector).toBe(true);
    expect((await page.locator(".numbers").boundingBox()).x).toBeGreaterThan(900);
    expect(await page.textContent("figcaption")).toMatch(/metric is −f dt2 \+ m/);
    await page.setViewportSize({ width: 390, height: 660 });
    for (const selector of [".status", "figure"]) expect(await isInView(selector), selector).toBe(true);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(390);
    await page.setViewportSize({ width: 1280, height: 720 });
    const [file, anchor] = (await page.getAttribute(".numbers a", "href")).split("#");
    expect(here.read(`any/where/${file}`)).toContain(`id="${anchor}"`);
  });

  test("a typed theory and a slider give the command's numbers and files", () => mainPath(downloaded));

  test.skipIf(lacks("python3"))("the command and the Python that it shows give what it shows", async () => {
    await open({ source: THEORY, "set.eta": 0.01, study: "shadow", "shadow.inclination": 40 });
    const shown = JSON.parse(here.read(await downloaded("JSON")));
    expect(here.read(await downloaded("CSV"))).toMatch(/^a,b\b/);
    // Kerr's edge is dashed in the panel and in the legend.
    await drawn(page);
    expect(
      decodeURIComponent(await page.getAttribute(".picture img", "src")).match(/stroke-dasharray="\d/g)
        .length,
    ).toBeGreaterThan(1);
    const [command, python] = await page.locator(".recipe pre").allTextContents();
    const environment = {
      PYTHONPATH: join(ROOT, "python"),
      BHFORGE_COMMAND: COMMAND,
    };
    for (const [program, script] of [
      ["sh", `bhforge() { "$BHFORGE_COMMAND" "$@"; }\nset -e\n${command}`],
      [PYTHON, python],
    ]) {
      here.write("theory-shadow.json", "");
      const { status, stderr } = here.exec(program, ["-c", script], environment);
      expect(status, stderr).toBe(0);
      expect(JSON.parse(here.read("theory-shadow.json"))).toMatchObject({
        inclination: 40,
        areaRadius: expect.closeTo(shown.areaRadius, 9),
      });
    }
  });

  test("the catalogue replaces nothing until a theory is chosen, and Back and Forward restore each", async () => {
    await open({ source: THEORY });
    await page.press(".cm-content", "ControlOrMeta+End");
    await page.keyboard.type(" # mine");
    await page.press(button("Catalogue"), "Enter");
    for (const key of ["Tab", "ArrowDown"]) await page.keyboard.press(key);
    expect(await text()).toBe(`${THEORY} # mine`);
    await page.keyboard.press("Enter");
    await eventually(text).not.toContain("mine");
    const chosen = await text();
    for (const [step, expected] of [
      ["back", `${THEORY} # mine`],
      ["back", THEORY],
      ["forward", `${THEORY} # mine`],
      ["forward", chosen],
    ]) {
      await page.evaluate((name) => history[name](), step);
      await eventually(text).toBe(expected);
    }
  });

  test("a reload in the instant of an edit keeps it, and a new default in the text overrides the box", async () => {
    await open({ name: "edgb" });
    await page.fill(box("gamma"), "2");
    await page.focus(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await Promise.all([
      page.waitForEvent("load"),
      page.evaluate(
        async (source) => {
          document.execCommand("insertText", false, source);
          await new Promise((resolve) => setTimeout(resolve, 30));
          location.reload();
        },
        (await text()).replace("gamma = 1", "gamma = 1.5"),
      ),
    ]);
    await expectNumbersOf("solve edgb --set gamma=1.5");
    expect(page.url()).not.toContain("set.gamma");
  });

  test("a box keeps its focus and its text while a derivation ends; its slider stretches only for as long as it must", async () => {
    await open({ source: THEORY });
    await type(THEORY.replace("psi^3", "psi^2"));
    await page.locator(box("eta")).selectText();
    await page.keyboard.type("0.0");
    await settled(page);
    await page.keyboard.type("1");
    expect(await page.inputValue(box("eta"))).toBe("0.01");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.type("5e-3");
    expect(await page.inputValue(box("eta"))).toBe("5e-3");
    expect(await page.getAttribute(slider("eta"), "max")).toBe("0.08");
    await page.keyboard.press("ArrowUp");
    expect(await page.inputValue(box("eta"))).toBe("0.006");
  });

  test("a verdict stands only beside the values that it is for", async () => {
    await open({ name: "edgb", "set.gamma": 2.3 });
    await drawn(page);
    await page.evaluate(() => {
      window.converged = [];
      const note = () =>
        document.querySelector(".status[data-state=done], .downloads, .numbers:not([data-stale])") &&
        window.converged.push(document.querySelector("input[type=number][name=gamma]").valueAsNumber);
      window.observer = new MutationObserver(note);
      window.observer.observe(document.body, {
        subtree: true,
        childList: true,
        attributes: true,
        characterData: true,
      });
    });
    await page.focus(slider("gamma"));
    for (let i = 0; i < 25; i++) await page.keyboard.press("ArrowRight", { delay: 30 });
    await settled(page, "failed");
    // The branch ends at 2.439.
    expect(
      Math.max(...(await page.evaluate(() => (window.observer.disconnect(), window.converged)))),
    ).toBeLessThan(2.44);
    expect(await status()).toMatch(/^No solution[^`]*$/);
    expect(await count(".numbers, .picture img")).toBe(0);
  });

  test("a diagram outlives a move of what it varies, and not its theory; after Cancel it can go on", async () => {
    await open({ name: "scalarized-gb", study: "branch", "branch.from": 0.1, "branch.to": 0.2 }, "busy");
    await page.press(".status-line button", "Enter");
    expect(await status()).toBe("Cancelled.");
    await page.keyboard.press("Enter");
    await drawn(page);
    // Schwarzschild's first bifurcation (Doneva and Yazadjiev).
    expect(await page.textContent(".numbers")).toContain("0.1814032");
    expect(
      here
        .read(await downloaded("CSV"))
        .split("\n")[0]
        .split(","),
    ).toEqual(expect.arrayContaining(["branch", "nodes"]));
    await page.press(slider("alpha"), "ArrowRight");
    expect([await count("#result [data-stale]"), await count(".downloads")]).toEqual([0, 1]);
    await page.press(slider("rh"), "ArrowRight");
    expect([await count(".picture[data-stale]"), await count(".downloads")]).toEqual([1, 0]);
    await page.press(".cm-content", "#");
    expect(await count(".numbers, .picture img, .downloads")).toBe(0);
  });

  test("stable and unstable look different, and neither outlives a keystroke; nor does an error, or Copied.", async () => {
    const colour = () => page.$eval(".status", (element) => getComputedStyle(element).color);
    const bald = {
      source:
        "spacetime static\nscalar psi\nparameter alpha = 0.1\naction R - nabla_{a}(psi) * nabla^{a}(psi) + alpha * psi^2 * GB",
      study: "modes",
      "modes.l": 0,
    };
    // Schwarzschild turns unstable at the bifurcation, 0.1814.
    await open({ ...bald, "set.alpha": 0.3 });
    const unstable = [await status(), await colour()];
    await open(bald);
    expect([unstable[0], await status()]).toEqual([
      expect.stringMatching(/^Unstable/),
      expect.stringMatching(/^Stable/),
    ]);
    expect(await colour()).not.toBe(unstable[1]);
    await page.click(button("Copy link"));
    await page.waitForSelector(button("Copied."));
    await page.press(".cm-content", "#");
    expect([await status(), await count(button("Copied."))]).toEqual(["Deriving the equations…", 0]);

    await open({ ...bald, "modes.l": -1 }, "failed");
    await open({ name: "toy", study: "modes" });
    expect(await status()).toMatch(/^Converged/);
  });

  test("a pasted metric gives the command's numbers", async () => {
    await page.click(button("Paste LaTeX"));
    await page.fill("textarea", String.raw`f(r) = 1 - \frac{2Mr^2}{r^3 + 2M\ell^2}, \ell = 0.6`);
    await page.click(button("Use this theory"));
    await expectNumbersOf("solve hayward");
  });

  test("results on two spacetimes have two names", async () => {
    await open({ name: "kerr", spacetime: "static" });
    const first = await downloaded("JSON");
    await page.selectOption("[name=spacetime]", "rotating");
    await page.waitForSelector(box("chi"));
    expect([first, await downloaded("JSON")]).toEqual([
      "downloads/kerr-static.json",
      "downloads/kerr-rotating.json",
    ]);
  });

  test("a mistake is marked at its place, and a button follows its hint", async () => {
    await open({ source: THEORY.replace("eta * (", "etta * (") }, "failed");
    expect(await page.textContent(".mistake")).toMatch(
      /theory\.eq:6:51: etta is not defined[^]*Did you mean eta/,
    );
    expect(await page.textContent(".cm-lintRange-error")).toBe("etta");
    await page.click(button("Do that"));
    await settled(page);
    expect([await text(), await count(".cm-lintRange-error")]).toEqual([THEORY, 0]);
  });

  test("the hints for LaTeX and for an undeclared coupling lead to the theory that was meant", async () => {
    await open(
      {
        source:
          "spacetime static\nscalar psi\n" +
          String.raw`action R - ∇_μ ψ ∇^μ ψ + \frac{4}{2} \, \alpha \cdot e^{\psi} \mathcal{G}`,
      },
      "failed",
    );
    await page.click(button("Do that"));
    await eventually(() => page.textContent(".mistake")).toContain("parameter alpha = 0.01");
    await page.click(button("Do that"));
    await expectNumbersOf("solve edgb");
  });

  test("only the studies that apply are offered, with a range that works", async () => {
    await open({ name: "schwarzschild-ads", study: "branch" });
    expect([await status(), await count(button("Shadow"))]).toEqual(["Followed completely", 0]);
    expect(await page.getAttribute(box("to"), "placeholder")).toBe("-12");
  });

  test("a given metric's tabs follow its sliders", async () => {
    await open({ name: "kottler" });
    expect(await count(button("Shadow"))).toBe(0);
    await page.fill(box("Lambda"), "0");
    await page.click(button("Shadow"));
    await page.fill(box("Lambda"), "0.01");
    await eventually(() => count(button("Disk"))).toBe(0);
    await eventually(status).toMatch(/needs an asymptotically flat end/);
    expect(await count(button("Shadow"))).toBe(1);
  });

  test("a test field's decay doesn't pass for the black hole's stability", async () => {
    await open({ name: "hayward", study: "modes" });
    expect(await status()).toContain("nothing of the black hole's own stability");
    expect(await page.getAttribute(".status", "data-tone")).toBe("plain");
  });

  test("a rotating hole's verdict is the command's, with its reason", async () => {
    await open({ name: "kerr", "set.chi": 0.1, study: "modes", "modes.parity": "axial" });
    const last = here.ok("modes kerr --set chi=0.1 --parity axial").trim().split("\n").at(-1);
    expect((await status()).toLowerCase()).toBe(last.toLowerCase());
  });

  test("each entry of the gallery has a figure", async () => {
    for (const link of await page.locator("#gallery a").all()) {
      await open(new URL(await link.evaluate(({ href }) => href)).hash.slice(1));
      await drawn(page);
      expect(await page.getAttribute(".status", "data-tone")).toMatch(/good|plain/);
    }
  });

  test("by keyboard alone: LaTeX in the editor is read and accepted, a slider moved, and a file saved", async () => {
    async function tabTo(selector) {
      for (let presses = 0; presses < 60; presses++) {
        if (
          await page
            .locator(selector)
            .first()
            .evaluate((element) => element === document.activeElement)
        )
          return;
        await page.keyboard.press("Tab");
      }
      throw new Error(`Tab doesn't reach ${selector}`);
    }
    await type(
      String.raw`S = \frac{1}{16\pi}\int d^4x \sqrt{-g} \left[R - (\nabla\phi)^2 + 2\alpha e^{\phi} \mathcal{G}\right]`,
    );
    for (const label of ["Read it as LaTeX", "Use this theory"]) {
      await tabTo(button(label));
      await page.keyboard.press("Enter");
    }
    await expectNumbersOf("solve edgb");
    await tabTo(slider("alpha"));
    await page.keyboard.press("Home");
    await expectNumbersOf("solve edgb --set alpha=0");
    await tabTo(`.downloads ${button("CSV")}`);
    const [download] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Enter")]);
    expect(download.suggestedFilename()).toBe("theory-static.csv");
  });

  test("an address of the first release opens, and text from a link stays text", async () => {
    await open({ "set.alpha": 0.3, name: "theory", nodes: 0, source: "use scalarized-gb" });
    await expectNumbersOf("solve scalarized-gb --set alpha=0.3 --nodes 0");

    const markup =
      "</div><img src=x id=owned onerror=document.title='owned'>*/ postMessage(1); /* `${close()}`";
    const keys = ["name", "spacetime", "set.eta", "nodes", "study", "panel", "branch.vary"];
    await open({
      ...Object.fromEntries(keys.map((key) => [key, markup])),
      [`set.${markup}`]: 1,
      "set.__proto__": 1,
      source: `# ${markup}\n${THEORY}`,
    });
    await expectNumbersOf("solve theory.eq");
    await open({ source: `use ${markup}` }, "failed");
    expect(await page.textContent(".mistake")).toContain("<img src=x");
    expect([await count("#owned"), await page.title()]).toEqual([0, "bhforge playground"]);
  });

  test("with its host gone it still reloads, derives, runs a study and prints", async ({
    onTestFinished,
  }) => {
    await page.waitForFunction(() => navigator.serviceWorker.controller);
    site.isDown = true;
    onTestFinished(() => (site.isDown = false));
    await page.reload();
    await type(THEORY);
    await expectNumbersOf("solve theory.eq");
    await page.click(button("Disk"));
    await page.fill(box("size"), "24");
    await drawn(page);
    expect(
      bytesOf(await downloaded("PNG"))
        .subarray(1, 4)
        .toString(),
    ).toBe("PNG");
  });
});

// Playwright drives only a Firefox of its own making, so Debian's needs Puppeteer.
test.skipIf(lacks("firefox-esr"))(
  "in Firefox, a typed theory and a slider give the command's numbers and files",
  async ({ onTestFinished }) => {
    mkdirSync(here.path("firefox"));
    const browser = await puppeteer.launch({
      browser: "firefox",
      executablePath: pathOf("firefox-esr"),
      extraPrefsFirefox: {
        "browser.download.folderList": 2,
        "browser.download.dir": here.path("firefox"),
        "pdfjs.disabled": true,
      },
    });
    onTestFinished(() => browser.close());
    [page] = await browser.pages();
    page.setDefaultTimeout(PATIENCE_MS);
    page.on("pageerror", (error) => faults.push(error.message));
    await page.goto(`${site.origin}/any/where/`);
    await mainPath(async (label) => {
      const name = `firefox/theory.${label.toLowerCase()}`;
      await page.locator(`.downloads button::-p-text(${label})`).click();
      await eventually(
        () =>
          existsSync(here.path(name)) &&
          bytesOf(name).length > 0 &&
          !readdirSync(here.path("firefox")).join().includes(".part"),
      ).toBe(true);
      return name;
    });
  },
);
