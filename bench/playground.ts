/** The playground in headless Chromium, on loopback: its first solution, and a slider's answer. */
import { drawn, launchChromium, serve, settled } from "../test/playground/browser.js";

const MOVES = 30;

export async function playground(): Promise<void> {
  const [site, browser] = await Promise.all([serve("dist/playground"), launchChromium()]);
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  await page.addInitScript(`new MutationObserver(() => {
    if (document.querySelector(".status[data-state=done]")) window.solved ??= performance.now();
    if (document.querySelector(".picture img")) window.drawn ??= performance.now();
  }).observe(document, { subtree: true, childList: true, attributes: true })`);
  await page.goto(`${site.origin}/`);
  await drawn(page);
  const [first, figure] = await page.evaluate<number[]>("[window.solved, window.drawn]");

  const delays: number[] = [];
  for (let move = 0; move < MOVES; move++) {
    delays.push(
      await page.evaluate(`new Promise((resolve) => {
        const [slider, status] = ["input[type=range][name=gamma]", ".status"].map((selector) => document.querySelector(selector));
        const start = performance.now();
        slider.stepDown();
        slider.dispatchEvent(new Event("input"));
        new MutationObserver(() => status.dataset.state === "done" && resolve(performance.now() - start)).observe(status, { attributes: true });
      })`),
    );
    await settled(page);
    await page.waitForTimeout(150);
  }
  delays.sort((a, b) => a - b);
  const ms = (time: number): string => `${Math.round(time)} ms`;
  console.log(
    `\nThe playground\n  first solution ${ms(first)} (about 1000 ms), and its figure ${ms(figure)}`,
  );
  console.log(
    `  a slider's answer: median ${ms(delays[MOVES / 2])} (≤ 50 ms), slowest of ${MOVES} ${ms(delays[MOVES - 1])}`,
  );
  await browser.close();
  site.close();
}
