/// <reference lib="webworker" />
// The service worker. It is network-first, since the port may now serve a newer Fenway or another program. The cache
// responds only if the server does not, or for a content-hashed asset.

declare const self: ServiceWorkerGlobalScope & { __WB_MANIFEST: { url: string; revision: string | null }[] };

/** A host that drops packets would otherwise keep the page blank for minutes. */
const NETWORK_TIMEOUT_MS = 5000;

/** A proxy's status codes when its upstream server is down. */
const GATEWAY_ERROR_STATUSES = [502, 503, 504];

const MANIFEST = self.__WB_MANIFEST;
const SCOPE = self.registration.scope;
const PRECACHED_URLS = new Set(MANIFEST.map(({ url }) => new URL(url, SCOPE).href));

/** Each build has its own cache. */
const CACHE_NAME = crypto.subtle
  .digest("SHA-256", new TextEncoder().encode(JSON.stringify(MANIFEST)))
  .then((digest) => `fenway-${new BigUint64Array(digest)[0].toString(36)}-${SCOPE}`);
const isFenwayCache = (name: string): boolean => name.startsWith("fenway-") && name.endsWith(`-${SCOPE}`);

const isHashed = (url: string): boolean => url.startsWith(`${SCOPE}assets/`);

// Activating immediately is safe for open tabs, since their build's cache is retained until they close.
self.addEventListener("install", (event) => event.waitUntil(precacheFiles().then(() => self.skipWaiting())));
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  if (request.method !== "GET" || request.cache === "no-store") return;
  const { origin, pathname } = new URL(request.url);
  const url = origin + pathname === SCOPE ? `${SCOPE}index.html` : origin + pathname;
  if (isHashed(url)) event.respondWith(caches.match(url).then((stored) => stored ?? fetch(request)));
  else if (PRECACHED_URLS.has(url)) event.respondWith(fetchNetworkFirst(request, url));
  if (request.mode === "navigate") event.waitUntil(deleteUnusedCaches(event.resultingClientId));
});

async function precacheFiles(): Promise<void> {
  const cache = await caches.open(await CACHE_NAME);
  const cacheFile = async (url: string): Promise<void> => {
    const response = (isHashed(url) && (await caches.match(url))) || (await fetch(url, { cache: "no-cache" }));
    if (!response.ok) throw new Error(`${url}: status ${response.status}`);
    // Some hosts redirect index.html, and a navigation rejects a response whose `redirected` flag is set.
    await cache.put(url, new Response(response.body, response));
  };
  await Promise.all([...PRECACHED_URLS].map(cacheFile));
}

async function fetchNetworkFirst(request: Request, url: string): Promise<Response> {
  const pendingResponse = fetch(request);
  const timeout = new Promise<undefined>((resolve) => setTimeout(resolve, NETWORK_TIMEOUT_MS));
  const response = await Promise.race([pendingResponse.catch(() => undefined), timeout]);
  if (response && !GATEWAY_ERROR_STATUSES.includes(response.status)) return response;
  return (await caches.match(url, { cacheName: await CACHE_NAME })) ?? pendingResponse;
}

/** Deletes the caches of other builds, if the navigating tab is the only client. */
async function deleteUnusedCaches(navigatingClientId: string): Promise<void> {
  const [names, currentName] = await Promise.all([caches.keys(), CACHE_NAME]);
  const tabs = await self.clients.matchAll({ type: "window" });
  if (self.registration.installing || self.registration.waiting || tabs.some(({ id }) => id !== navigatingClientId))
    return;
  await Promise.all(
    names.filter((name) => isFenwayCache(name) && name !== currentName).map((name) => caches.delete(name)),
  );
}

export {};
