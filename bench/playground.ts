/** The playground in headless Chromium, on loopback: its first solution, and a slider's answer. */
import { browse, settled } from "../test/playground/browser.js";

const MOVES = 30;

export async function playground(): Promise<void> {
  const { browser, origin, close } = await browse("dist/playground");
  const page = await browser.newPage({ viewport: { width: 1400, height: 900 } });
  await page.goto(`${origin}/index.html`);
  await settled(page);
  const first = await page.evaluate("performance.now()");
  await page.waitForSelector("#solution img[src]");
  const drawn = await page.evaluate("performance.now()");
  await page.waitForSelector("#equations math");

  const delays: number[] = [];
  for (let move = 0; move < MOVES; move++) {
    delays.push(
      await page.evaluate(`new Promise((resolve) => {
        const [slider, start] = [document.querySelector("input[type=range][name=alpha]"), performance.now()];
        new MutationObserver(() => resolve(performance.now() - start)).observe(document.querySelector("#solution .numbers"), { childList: true });
        slider.stepUp(3);
        slider.dispatchEvent(new Event("input"));
      })`),
    );
    await page.waitForTimeout(150);
  }
  delays.sort((a, b) => a - b);
  const ms = (time: unknown): string => `${Math.round(Number(time))} ms`;
  console.log(`\nThe playground\n  first solution ${ms(first)}, and its figure ${ms(drawn)} (≤ 3000 ms)`);
  console.log(
    `  a slider's answer: median ${ms(delays[MOVES / 2])}, slowest of ${MOVES} ${ms(delays[MOVES - 1])} (≤ 100 ms)`,
  );
  await close();
}
