import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { folder, ROOT } from "../support/command.js";
import { lacks } from "../support/tools.js";
import { browse, settled } from "./browser.js";

const THEORY = `# A cubic coupling, with a charge.
spacetime static
use shared/maxwell-field
scalar psi
parameter eta = 0.02
action R - F2 - nabla_{a}(psi) * nabla^{a}(psi) + eta * (psi + psi^3) * GB`;

const here = folder({ "theory.eq": THEORY });
beforeAll(() => void execFileSync(process.execPath, [join(ROOT, "scripts", "build-playground.js")]));
const linkTo = (parts) => `#${new URLSearchParams(parts)}`;

test("all of the playground is under 2 MB compressed, and names no other host to load from", () => {
  here.ok("playground --out any/where");
  const files = readdirSync(here.path("any/where")).map((name) =>
    readFileSync(here.path(`any/where/${name}`)),
  );
  expect(files.reduce((total, bytes) => total + gzipSync(bytes).length, 0)).toBeLessThan(2e6);
  expect(here.read("any/where/index.html")).not.toMatch(/(src|href)="(https?:)?\//);
});

describe.skipIf(lacks("chromium"))("in a browser", () => {
  let site;
  beforeAll(async () => {
    here.ok("playground --out any/where");
    site = await browse(here.root);
  });
  afterAll(() => site.close());

  /** A page that fails its test by asking another host for anything, or by an error in a script. */
  async function opened(fragment, { onTestFinished }, width = 1400) {
    const page = await site.browser.newPage({ viewport: { width, height: 900 } });
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on(
      "request",
      (request) =>
        /^(blob|data):/.test(request.url()) ||
        request.url().startsWith(site.origin) ||
        faults.push(request.url()),
    );
    onTestFinished(async () => {
      await page.close();
      expect(faults).toEqual([]);
    });
    await page.goto(`${site.origin}/any/where/index.html${fragment}`);
    return page;
  }

  async function expectNumbersOf(page, command) {
    const { outputs } = here.json(command);
    const shown = async () =>
      Object.fromEntries(
        await page.$$eval("#solution tbody tr", (rows) =>
          rows.map(({ cells }) => [cells[0].textContent, Number(cells[1].textContent)]),
        ),
      );
    const expected = Object.fromEntries(
      Object.entries(outputs).map(([name, value]) => [name, expect.closeTo(value, 7)]),
    );
    await expect.poll(shown, { timeout: 30_000 }).toEqual(expected);
  }

  async function type(page, text) {
    await page.focus(".cm-content");
    await page.keyboard.press("ControlOrMeta+a");
    await page.keyboard.insertText(text);
  }

  async function downloaded(page, section, label) {
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      page.click(`#${section} .downloads button:text-is("${label}")`),
    ]);
    await download.saveAs(here.path(download.suggestedFilename()));
    return download.suggestedFilename();
  }

  test("it opens on EdGB; a typed theory, a slider and a link give the command's numbers", async (context) => {
    const page = await opened("", context);
    await expectNumbersOf(page, "solve edgb");
    await page.waitForSelector("#equations math");
    await type(page, THEORY);
    await expectNumbersOf(page, "solve theory.eq");

    await page.focus("input[type=range][name=eta]");
    for (let i = 0; i < 5; i++) await page.keyboard.press("ArrowRight");
    const eta = await page.inputValue("input[type=number][name=eta]");
    expect(Number(eta)).toBeGreaterThan(0.02);
    await expectNumbersOf(page, `solve theory.eq --set eta=${eta}`);
    const saved = await downloaded(page, "solution", "JSON");
    expect(saved).toBe("theory.json");
    expect(here.json(`solve theory.eq --restart ${saved}`).parameters.eta).toBe(Number(eta));
    expect(
      readFileSync(here.path(await downloaded(page, "solution", "PNG")))
        .subarray(1, 4)
        .toString(),
    ).toBe("PNG");

    await page.click("#copy-link");
    await expectNumbersOf(
      await opened(new URL(page.url()).hash, context),
      `solve theory.eq --set eta=${eta}`,
    );
  });

  test("a mistake is marked at its place, and the mark goes when it is mended", async (context) => {
    const page = await opened(linkTo({ source: THEORY.replace("eta * (", "etta * (") }), context);
    await settled(page, "solution", "failed");
    expect(await page.textContent("#solution .status")).toMatch(
      /theory\.eq:6:51: etta is not defined[^]*Did you mean eta/,
    );
    expect(await page.textContent(".cm-lintRange-error")).toBe("etta");
    await type(page, THEORY);
    await settled(page);
    expect(await page.$(".cm-lintRange-error")).toBeNull();
  });

  test("text from a link stays text", async (context) => {
    const attack =
      "</div><img src=x id=owned onerror=document.title='owned'>*/ postMessage(1); /* `${close()}`";
    const parts = {
      name: attack,
      spacetime: attack,
      [`set.${attack}`]: "1",
      "set.__proto__": "1",
      "set.eta": attack,
      nodes: attack,
    };
    const page = await opened(linkTo({ ...parts, source: `# ${attack}\n${THEORY}` }), context);
    await expectNumbersOf(page, "solve theory.eq");
    await page.evaluate((hash) => (location.hash = hash), linkTo({ source: `use ${attack}` }));
    await settled(page, "solution", "failed");
    expect(await page.textContent("#solution .status")).toContain("<img src=x");
    expect([await page.$("#owned"), await page.title()]).toEqual([null, "bhforge playground"]);
  });

  test("the studies run on request, can be cancelled, and fit a phone", async (context) => {
    const page = await opened(linkTo({ source: "use scalarized-gb", "set.alpha": "0.1" }), context, 360);
    await settled(page);
    for (const study of ["branch", "modes", "shadow"]) {
      await page.press(`#${study}-form input`, "Enter");
      await page.waitForSelector(`#${study} .downloads button`, { timeout: 60_000 });
    }
    // Schwarzschild's first bifurcation (Doneva and Yazadjiev), its fundamental mode (Leaver), and its shadow √27 M.
    expect(await page.textContent("#branch .numbers")).toContain("0.1814032");
    expect(await page.textContent("#modes .numbers")).toContain("0.3736716");
    expect(await page.textContent("#shadow .numbers")).toContain("2.598076");
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(360);

    await page.selectOption("#spacetime", "rotating");
    await page.fill("input[type=number][name=chi]", "0.9");
    expect(await page.textContent("#modes .status")).toMatch(/earlier theory/);
    await page.click("#branch-form button");
    await page.click("#branch button:text-is('Cancel')");
    expect(await page.textContent("#branch .status")).toBe("Cancelled.");
  });
});
