/** The service worker. It keeps a copy of every file, for when the host can't be reached. */

/** The build writes these in. */
declare const FILES: string[];
declare const VERSION: string;

interface Lasting extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const scope = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  skipWaiting(): Promise<void>;
  addEventListener(type: string, listener: (event: Lasting) => void): void;
};

/** One host may have several playgrounds. */
const FAMILY = `bhforge ${scope.registration.scope} `;
const OWN = new Set(["./", ...FILES].map((file) => new URL(file, location.href).pathname));

async function forgetOlder(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(FAMILY) && name !== FAMILY + VERSION);
  await Promise.all(older.map((name) => caches.delete(name)));
}

async function kept({ url }: Request): Promise<Response> {
  const path = new URL(url).pathname.replace(/\/$/, "/index.html");
  const copy = await caches.match(path, { cacheName: FAMILY + VERSION });
  // A host may have redirected index.html, and a browser takes no such answer for a page.
  return copy ? (copy.redirected ? new Response(copy.body, copy) : copy) : Response.error();
}

scope.addEventListener("install", (event) =>
  event.waitUntil(
    caches
      .open(FAMILY + VERSION)
      .then((cache) => cache.addAll(FILES.map((file) => new Request(file, { cache: "no-cache" }))))
      .then(() => scope.skipWaiting()),
  ),
);
scope.addEventListener("activate", (event) =>
  event.waitUntil(forgetOlder().then(() => scope.clients.claim())),
);
scope.addEventListener("fetch", (event) => {
  const { request } = event;
  if (OWN.has(new URL(request.url).pathname)) event.respondWith(fetch(request).catch(() => kept(request)));
});

export {};
