import { QueryClient } from "@tanstack/react-query";

const objectIds = new WeakMap<object, number>();
let nextObjectId = 0;

/** Projects and results are immutable and can be megabytes, so an object in a query key is hashed by identity. */
function toHashable(keyPart: unknown): unknown {
  if (typeof keyPart !== "object" || keyPart === null) return keyPart;
  return { id: objectIds.getOrInsertComputed(keyPart, () => nextObjectId++) };
}

/** Query data is a pure function of its key, and is computed locally: it never expires and needs no network. */
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: {
      queryKeyHashFn: (queryKey) => JSON.stringify(queryKey.map(toHashable)),
      structuralSharing: false,
      networkMode: "always",
      retry: false,
      staleTime: Infinity,
      gcTime: Infinity,
    },
  },
});
