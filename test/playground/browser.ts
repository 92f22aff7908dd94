import { spawnSync } from "node:child_process";
import { context } from "esbuild";
import { chromium } from "playwright-core";

/** Serves a folder on loopback, and starts the Chromium that is on the path. */
export async function browse(servedir) {
  const server = await context({});
  const { port } = await server.serve({ servedir, host: "127.0.0.1", port: 0 });
  const executablePath = spawnSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).stdout.trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  return {
    browser,
    origin: `http://127.0.0.1:${port}`,
    close: () => Promise.all([browser.close(), server.dispose()]),
  };
}

export const settled = (page, section = "solution", state = "done") =>
  page.waitForSelector(`#${section} .status[data-state=${state}]`);
