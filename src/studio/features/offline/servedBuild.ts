/** What a reload would fetch: this build, another build, or no Fenway at all. */
export async function detectServedBuild(): Promise<"same" | "other" | "none"> {
  try {
    // The service worker ignores "no-store" requests, so this response comes from the server.
    const response = await fetch(location.pathname, { cache: "no-store" });
    const page = new DOMParser().parseFromString(await response.text(), "text/html");
    if (page.title !== "Fenway") return "none";
    const loadedAssets = listAssetUrls(document);
    return listAssetUrls(page).every((file) => loadedAssets.includes(file)) ? "same" : "other";
  } catch {
    return "none";
  }
}

/** Asset names include a hash of their content and of all their imports. */
function listAssetUrls(page: Document): (string | null)[] {
  return Array.from(
    page.querySelectorAll('script[src^="./assets/"], link[href^="./assets/"]'),
    (tag) => tag.getAttribute("src") ?? tag.getAttribute("href"),
  );
}
