// Gathers the script API's type declarations into one file.
import { dts } from "rolldown-plugin-dts";

export default {
  input: { api: "./src/sdk/index.ts" },
  external: /^[^./]/,
  plugins: [dts({ dtsOnly: true })],
  output: { dir: "dist/types" },
};
