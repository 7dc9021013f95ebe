import type { StoreApi } from "zustand";

/** Calls `listener` at the first change of `store` that satisfies `predicate`. Returns an unsubscribe function. */
export function subscribeOnce<State>(
  store: StoreApi<State>,
  predicate: (state: State, before: State) => boolean,
  listener: () => void,
): () => void {
  const unsubscribe = store.subscribe((state, before) => {
    if (!predicate(state, before)) return;
    unsubscribe();
    listener();
  });
  return unsubscribe;
}
