interface IsisLink {
  a: string;
  b: string;
  metric?: number;
  reverseMetric?: number;
  gbps?: number;
  srlg?: number;
}

/** Links such as "AB BC", between routers with names of one letter. */
export function parseLinks(text: string): IsisLink[] {
  return text.split(" ").map(([a, b]) => ({ a, b }));
}

/** One level's database as IOS-XR prints it, with an LSP for each end of `links`. */
export function formatIsisLevel(level: number, links: IsisLink[], overloadedRouters: string[] = []): string {
  const routers = [...new Set(links.flatMap(({ a, b }) => [a, b]))];
  const lsps = routers.flatMap((router) => [
    `${router}.00-00  0x00000005  0x1a2b  900  0/0/${Number(overloadedRouters.includes(router))}`,
    ...links.flatMap(({ a, b, metric = 10, reverseMetric = metric, gbps = 100, srlg }) => {
      if (router !== a && router !== b) return [];
      const neighbour = router === a ? b : a;
      return [
        `  Metric: ${router === a ? metric : reverseMetric}  IS-Extended ${neighbour}.00`,
        `    Physical BW: ${gbps * 1e6} kbits/sec`,
        ...(srlg === undefined ? [] : [`  MPLS SRLG: ${neighbour}.00`, "    SRLGs:", `      [0]: ${srlg}`]),
      ];
    }),
  ]);
  return [`IS-IS core (Level-${level}) Link State Database`, ...lsps, ""].join("\n");
}
