// For browser builds only: Vite emits the file as an asset and exports its URL.
export { default as wasmUrl } from "highs/runtime?url";
