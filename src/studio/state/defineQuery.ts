import { useEffect } from "react";
import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { getErrorMessage } from "../../model/errors";
import type { StepProgress } from "../../routing/network/results";
import { isAbortError } from "../../workers/pool";
import { isSameKey, type DependencyKey } from "./dependencies";
import { isLoadError, showRetryNotice } from "./loadErrors";
import { queryClient } from "./queryClient";

interface QueryUpdate<Data, Progress> {
  data?: Data;
  progress?: Progress;
}

export interface QueryState<Data, Progress = StepProgress> extends QueryUpdate<Data, Progress> {
  /** "idle": the inputs are missing or stale, or a manual query has not been started or was aborted. */
  status: "idle" | "running" | "ready" | "failed";
  error?: string;
}

export interface QueryContext<Data, Progress = StepProgress> {
  signal: AbortSignal;
  /** Publishes progress or partial data. */
  report(update: QueryUpdate<Data, Progress>): void;
}

interface QueryRequest<Data, Progress> {
  /** Every input that the data depends on. */
  key: DependencyKey;
  /** While this subset of `key` is unchanged, the previous data is the placeholder for the next. */
  placeholderKey?: DependencyKey;
  queryFn(context: QueryContext<Data, Progress>): Data | Promise<Data>;
}

interface QueryConfig {
  /** Runs only on `start()`. By default a query runs whenever its key changes while a component enables it. */
  isManual?: boolean;
  /** A manual query keeps running, and keeps its data, after its key has changed. By default it is reset. */
  keepsStaleData?: boolean;
}

export interface StudioQuery<Data, Progress = StepProgress> {
  use(isEnabled?: boolean): QueryState<Data, Progress>;
  getState(): QueryState<Data, Progress>;
  /** Whether the key has changed since the query ran. */
  isStale(): boolean;
  /** Discards the data and runs the query with the current inputs. */
  start(): Promise<void>;
  /** Aborts the signal of `queryFn`. Unlike a cancellation, this keeps the partial data that it then returns. */
  stop(): void;
}

/** Cancelling can terminate a worker, so a superseded fetch first gets this long to finish. */
const CANCEL_DELAY_MS = 400;

/** Cache entries per query: enough that an undo or a redo needs no worker. */
const CACHE_SIZE = 3;

const definitions: Record<"refresh" | "reset" | "retryIfFailed", () => void>[] = [];

/** Recomputes every query's key from the stores. Only a query whose key has changed is invalidated. */
export function refreshQueries(): void {
  for (const { refresh } of definitions) refresh();
}

/** Cancels every query and empties the cache, except for what a mounted `useQuery` observes. */
export function resetQueries(): void {
  for (const { reset } of definitions) reset();
  queryClient.removeQueries({ type: "inactive" });
}

/** Queries share the worker script, so one notice retries all that failed to load it. */
function retryFailedQueries(): void {
  for (const { retryIfFailed } of definitions) retryIfFailed();
}

/**
 * Defines a query whose inputs come from the stores. `getRequest` returns undefined while they are unavailable.
 * A query whose inputs are a component's props calls `useQuery` with `queryClient` instead.
 *
 * All components share one state and at most one fetch, which outlives them. With `useQuery`, each result of a running
 * solve would cancel the fetch for the previous one, and none might finish.
 */
export function defineQuery<Data, Progress = StepProgress>(
  getRequest: () => QueryRequest<Data, Progress> | undefined,
  { isManual = false, keepsStaleData = false }: QueryConfig = {},
): StudioQuery<Data, Progress> {
  type Request = QueryRequest<Data, Progress>;
  const id = definitions.length;
  const useQueryState = create<QueryState<Data, Progress>>(() => ({ status: "idle" }));
  const { getState } = useQueryState;
  let activeRequest: Request | undefined;
  let activeFetch: { request: Request; stopController: AbortController } | undefined;
  let subscriberCount = 0;

  const getFilter = ({ key }: Request) => ({ queryKey: [id, ...key], exact: true });
  const isStale = (): boolean => activeRequest !== undefined && !isSameKey(activeRequest.key, getRequest()?.key);
  const sharesPlaceholder = (request: Request | undefined): boolean =>
    request?.placeholderKey !== undefined && isSameKey(request.placeholderKey, activeRequest?.placeholderKey);

  function setState(state: QueryState<Data, Progress>): void {
    if (!shallow(state, getState())) useQueryState.setState(state, true);
  }

  function refresh(): void {
    if (isManual) {
      if (!keepsStaleData && isStale()) reset();
      return;
    }
    // One gesture may change several stores, and only the last key counts. This microtask precedes React's render, so
    // synchronous data is rendered in the gesture's own frame.
    queueMicrotask(() => {
      if (activeRequest && subscriberCount > 0 && !activeFetch && getState().status === "running")
        void fetchData(activeRequest);
    });
    const request = getRequest();
    if (!isSameKey(request?.key, activeRequest?.key)) activateRequest(request);
  }

  function activateRequest(request: Request | undefined): void {
    const [supersededFetch, hasPlaceholder] = [activeFetch, sharesPlaceholder(request)];
    if (supersededFetch && !hasPlaceholder)
      setTimeout(() => {
        if (activeFetch === supersededFetch) void queryClient.cancelQueries(getFilter(supersededFetch.request));
      }, CANCEL_DELAY_MS);
    activeRequest = request;
    const cached = request && queryClient.getQueryData<[Data]>(getFilter(request).queryKey);
    if (cached) setState({ status: "ready", data: cached[0] });
    else setState({ status: request ? "running" : "idle", data: hasPlaceholder ? getState().data : undefined });
  }

  async function fetchData(request: Request): Promise<void> {
    const { stopController } = (activeFetch = { request, stopController: new AbortController() });
    const isActive = (): boolean => request === activeRequest;
    const report = (update: QueryUpdate<Data, Progress>): void => {
      if (isActive()) setState({ ...getState(), ...update });
    };
    try {
      // The data is wrapped in a tuple because TanStack Query rejects undefined.
      const [data] = await queryClient.query({
        queryKey: getFilter(request).queryKey,
        async queryFn({ signal }): Promise<[Data]> {
          const result = request.queryFn({ signal: AbortSignal.any([signal, stopController.signal]), report });
          if (result instanceof Promise) return [await result];
          setState({ status: "ready", data: result });
          return [result];
        },
      });
      if (isActive()) setState({ status: "ready", data: data });
      else if (getState().status === "running" && sharesPlaceholder(request)) setState({ ...getState(), data: data });
    } catch (error) {
      const data = isManual ? getState().data : undefined;
      const isStopped = stopController.signal.aborted && isAbortError(error);
      if (isActive())
        setState(isStopped ? { status: "idle", data } : { status: "failed", data, error: getErrorMessage(error) });
      if (!isManual && isLoadError(error)) showRetryNotice("Some figures", retryFailedQueries);
    }
    if (activeFetch?.request !== request) return;
    activeFetch = undefined;
    if (!isActive()) queryClient.removeQueries(getFilter(request));
    const cache = queryClient.getQueryCache();
    for (const query of cache.findAll({ queryKey: [id] }).slice(0, -CACHE_SIZE)) cache.remove(query);
    refresh();
  }

  function reset(): void {
    activeRequest = activeFetch = undefined;
    queryClient.removeQueries({ queryKey: [id] });
    setState({ status: "idle" });
  }

  async function start(): Promise<void> {
    reset();
    activateRequest(getRequest());
    if (activeRequest) await fetchData(activeRequest);
  }

  function retryIfFailed(): void {
    if (isManual || getState().status !== "failed") return;
    activeRequest = undefined;
    refresh();
  }

  function useStudioQuery(isEnabled = true): QueryState<Data, Progress> {
    useEffect(() => {
      if (!isEnabled) return;
      subscriberCount++;
      refresh();
      return () => void subscriberCount--;
    }, [isEnabled]);
    return useQueryState();
  }

  definitions.push({ refresh, reset, retryIfFailed });
  return { use: useStudioQuery, getState, isStale, start, stop: () => activeFetch?.stopController.abort() };
}
