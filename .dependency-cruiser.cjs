/** Imports run down this list only. Directories on one line do not import each other. */
const layers = [
  ["studio", "cli", "sdk"],
  ["api"],
  ["workers"],
  ["io", "render"],
  ["studies"],
  ["sox", "routing/red", "routing/igp", "verify"],
  ["routing/simulation"],
  ["routing/multicommodity"],
  ["optics", "routing/network"],
  ["lp", "graph"],
  ["text"],
  ["model"],
];

const matchDirectories = (names) => `^src/(${names.join("|")})/`;
const tests = "\\.test\\.tsx?$|/testing/";

const layerRules = layers.flatMap((layer, depth) =>
  layer.map((directory) => ({
    name: `${directory}-imports-downwards`,
    severity: "error",
    from: { path: matchDirectories([directory]), pathNot: tests },
    to: { path: matchDirectories(layers.slice(0, depth + 1).flat()), pathNot: matchDirectories([directory]) },
  })),
);

const createRule = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    ...layerRules,
    createRule("no-cycles", {}, { circular: true }),
    createRule("only-lp-imports-highs", { pathNot: matchDirectories(["lp"]) }, { path: "node_modules/highs/" }),
    createRule(
      "verifier-finds-its-own-paths",
      { path: matchDirectories(["verify"]), pathNot: tests },
      { path: matchDirectories(["graph"]) },
    ),
    createRule("test-code-stays-in-tests", { pathNot: tests }, { path: tests }),
    createRule(
      "only-studio-imports-ui-libraries",
      { pathNot: matchDirectories(["studio"]) },
      { path: "node_modules/(react|react-dom|cytoscape|zustand)/" },
    ),
  ],
  options: {
    doNotFollow: { path: "node_modules" },
    tsPreCompilationDeps: true,
    tsConfig: { fileName: "tsconfig.json" },
    enhancedResolveOptions: { exportsFields: ["exports"], conditionNames: ["import", "default"] },
  },
};
