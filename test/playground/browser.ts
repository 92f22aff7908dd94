import { spawnSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { chromium } from "playwright-core";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };
/** A header binds the workers too, which the page's own policy doesn't. */
const POLICY =
  "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self' 'unsafe-inline'; img-src 'self' data:";

/** Serves a folder on loopback, with nothing for a browser's cache to keep. */
export async function serve(root) {
  const site = { isDown: false };
  const server = createServer(async (request, response) => {
    if (site.isDown) return request.destroy();
    const path = new URL(request.url, site.origin).pathname.replace(/\/$/, "/index.html");
    const body = await readFile(join(root, path)).catch(() => undefined);
    const type = TYPES[extname(path)] ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, {
      "content-type": type,
      "content-security-policy": POLICY,
      "cache-control": "no-store",
    });
    response.end(body);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.origin = `http://127.0.0.1:${server.address().port}`;
  site.close = () => server.close().closeAllConnections();
  return site;
}

export const pathOf = (program) =>
  spawnSync("sh", ["-c", `command -v ${program}`], { encoding: "utf8" }).stdout.trim();

export const launchChromium = () =>
  chromium.launch({ executablePath: pathOf("chromium"), args: ["--disable-gpu", "--disable-quic"] });

export const settled = (page, state = "done") => page.waitForSelector(`.status[data-state=${state}]`);
export const drawn = (page) => page.waitForSelector(".picture:not([data-stale]) img");
