import { createStore, promisifyRequest, type UseStore } from "idb-keyval";
import { InputError } from "../../../model/errors";

/** The layout of stored records. The project inside one carries its own format version. */
const RECORD_VERSION = 1;

interface StoredRecord<Value> {
  version: number;
  value: Value;
}

let records: UseStore | undefined;

/** Async, so that the synchronous error from blocked storage becomes a rejection. */
async function withRecords<Result>(
  mode: IDBTransactionMode,
  callback: (store: IDBObjectStore) => Promise<Result>,
): Promise<Result> {
  records ??= createStore("fenway", "records");
  return records(mode, callback);
}

function getPrefixRange(prefix: string): IDBKeyRange {
  return IDBKeyRange.bound(prefix, `${prefix}\uffff`);
}

/** Atomic. It commits explicitly, so that the write completes even if the page closes. */
export function writeRecords(entries: Record<string, unknown>): Promise<void> {
  return withRecords("readwrite", (store) => {
    for (const [key, value] of Object.entries(entries)) store.put({ version: RECORD_VERSION, value }, key);
    store.transaction.commit();
    return promisifyRequest(store.transaction);
  });
}

export async function readRecord<Value>(key: string): Promise<Value | undefined> {
  const record = await withRecords("readonly", (store) =>
    promisifyRequest<StoredRecord<Value> | undefined>(store.get(key)),
  );
  if (record && record.version > RECORD_VERSION) {
    throw new InputError("A newer Fenway saved this project. Update Fenway to open it.");
  }
  return record?.value;
}

/** Skips records with a version above `RECORD_VERSION`. */
export async function readRecordsByPrefix<Value>(prefix: string): Promise<Value[]> {
  const found = await withRecords("readonly", (store) =>
    promisifyRequest<StoredRecord<Value>[]>(store.getAll(getPrefixRange(prefix))),
  );
  return found.filter(({ version }) => version <= RECORD_VERSION).map(({ value }) => value);
}

export function deleteRecordsByPrefix(prefix: string): Promise<void> {
  return withRecords("readwrite", (store) => {
    store.delete(getPrefixRange(prefix));
    return promisifyRequest(store.transaction);
  });
}

/** Deletes `keys` if the value of `keys[0]` satisfies `predicate`, in one transaction. */
export function deleteRecordsIf<Value>(keys: string[], predicate: (value: Value) => boolean): Promise<void> {
  return withRecords("readwrite", (store) => {
    const request = store.get(keys[0]) as IDBRequest<StoredRecord<Value> | undefined>;
    request.onsuccess = () => {
      if (request.result && predicate(request.result.value)) for (const key of keys) store.delete(key);
    };
    return promisifyRequest(store.transaction);
  });
}

/** `crypto.randomUUID` is missing on pages served over plain HTTP. */
export function createRecordId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(3)), (part) => part.toString(36).padStart(7, "0")).join("");
}
