/** The service worker, which keeps one build of the playground for use offline. */
declare const BUILD: { folder: string; names: string[] };

/** What is used of a service worker's globals, whose own types clash with the DOM's. */
interface Scope {
  registration: { scope: string };
  clients: { claim(): Promise<void> };
  oninstall: (event: { waitUntil(work: Promise<unknown>): void }) => void;
  onactivate: Scope["oninstall"];
  onfetch: (event: { request: Request; respondWith(answer: Promise<Response>): void }) => void;
}

const worker = self as unknown as Scope;
const { scope } = worker.registration;
const CACHE = `${scope} ${BUILD.folder}`;
const PAGE = `${scope}index.html`;
const ASSETS = BUILD.names.map((name) => `${scope}${BUILD.folder}/${name}`);

async function keep(): Promise<void> {
  const cache = await caches.open(CACHE);
  await cache.addAll(ASSETS);
  // Copied, since some servers redirect from `index.html`, and a page cannot be a kept redirection.
  const page = await fetch(PAGE, { cache: "no-cache" });
  if (!page.ok) throw new Error(`The web server answered ${page.status}.`);
  await cache.put(PAGE, new Response(await page.blob()));
}

async function dropOlderBuilds(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(`${scope} `) && name !== CACHE) await caches.delete(name);
  await worker.clients.claim();
}

const kept = (url: string) => caches.match(url, { cacheName: CACHE, ignoreVary: true });

worker.oninstall = (event) => event.waitUntil(keep());
worker.onactivate = (event) => event.waitUntil(dropOlderBuilds());
worker.onfetch = (event) => {
  const { request } = event;
  const url = request.url.replace(/[?#].*/, "");
  // The page comes from the network when it can, so that a new build shows at once.
  if (url === scope || url === PAGE)
    event.respondWith(fetch(request).catch(async () => (await kept(PAGE)) ?? Response.error()));
  else if (ASSETS.includes(url))
    event.respondWith(kept(url).then((found) => found ?? fetch(request)));
};

export {};
