import { createBrowserPool } from "../../workers/browserPool";

/** This tab's worker pool. Workers start on first use. */
export const pool = createBrowserPool();
