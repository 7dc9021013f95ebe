import { createSeededRandom, toShuffled } from "../../model/random";
import { createNetwork } from "./networks";

/** Three to five nodes with random model features, small enough for the reference MIP. */
export function createTinyProject(seed: number) {
  const random = createSeededRandom(seed);
  const pickOne = (...choices) => choices[Math.floor(random() * choices.length)];
  const includeRandomly = (probability: number, fields) => (random() < probability ? fields : {});
  const some = (list, maxCount: number) => toShuffled(list, random).slice(0, Math.floor(random() * (maxCount + 1)));

  // With regeneration at every node and expensive regens, the optimum depends on which routers of a relay node are
  // live.
  const relaysOnRouters = random() < 0.35;
  const ids = ["A", "B", "C", "D", "E"].slice(0, pickOne(3, 3, 4, 4, 5));
  const ends = ids.map((id, index) => [id, ids[(index + 1) % ids.length]]).slice(pickOne(0, 0, 0, 0, 1));
  if (random() < 0.3) ends.push(toShuffled(ids, random).slice(0, 2));
  const spans = ends.map(
    ([a, b]) => `${a}-${b} ${relaysOnRouters ? 800 : pickOne(0, 300, 450, 600, 800, 800, 800, 1000, 1000, 1100)}`,
  );
  const sizes = relaysOnRouters
    ? pickOne([1, 1, 2], [1, 1, 2], [1, 1, 3], [1, 1, 2, 2])
    : pickOne([1, 1, 2], [1, 2, 2], [1, 1, 3], [2, 2], [2, 3], [1, 1, 1, 2], [1, 1, 1]);
  const sites = toShuffled(ids, random).slice(0, sizes.length);
  const routers = sites.flatMap((site, index) => [1, 2, 3].slice(0, sizes[index]).map((number) => `${site}#${number}`));
  const hasLimits = random() < 0.15;
  const demands = Array.from({ length: pickOne(1, 2, 2, 3, 4) }, () => {
    const [from, to] = toShuffled(relaysOnRouters ? sites.slice(0, 2) : sites, random);
    return {
      from: random() < 0.1 ? pickOne("edge", ...ids) : from,
      to,
      gbps: pickOne(0, 30, 50, 70, 100, 160, 200, 400),
      ...includeRandomly(0.2, { class: "bulk" }),
      ...includeRandomly(0.12, { matrix: pickOne("day", "night") }),
      ...(hasLimits && includeRandomly(0.6, { maxLatencyMs: pickOne(3, 6, 9) })),
    };
  });
  const spanIds = spans.map((_, index) => `s${index}`);
  const currency = pickOne(1, 1, 1, 12_000, 0.0004, 5e9);
  const pickPrice = (...choices) => Number((currency * pickOne(...choices)).toPrecision(9));
  const project = createNetwork(spans, Object.fromEntries(sites.map((site, index) => [site, sizes[index]])), demands, {
    classes: [{ id: "bulk", survivingShare: pickOne(0, 0.5) }],
    riskGroups: Array.from({ length: pickOne(0, 1, 2, 3) + Number(relaysOnRouters) }, (_, group) => ({
      id: `g${group}`,
      spans: some(spanIds, 2),
      routers: pickOne(some(routers, 3), [routers.at(-pickOne(1, 2))]),
    })),
    installed: {
      ...includeRandomly(0.25, { tails: { [pickOne(...routers)]: pickOne(1, 3) } }),
      ...includeRandomly(0.2, { regens: { [pickOne(...ids)]: pickOne(1, 2) } }),
      ...includeRandomly(0.1, { ports: { [pickOne(...routers)]: 1 } }),
    },
    settings: {
      costs: {
        tail: pickPrice(1, 1, 1, 2, 0),
        regen: relaysOnRouters ? pickPrice(3, 3.5, 5) : pickPrice(0.5, 1, 3, 0),
        port: pickPrice(0, 0, 0, 0, 0.25, 2),
      },
      ...includeRandomly(0.25, {
        failures: pickOne({ routers: false }, { spans: false }, { routers: false, spans: false }),
      }),
      ...includeRandomly(0.15, { maxUtilization: 0.8 }),
      ...includeRandomly(0.1, { topClassSurvivesRerouting: true }),
    },
  });
  const nodes = project.nodes.map((node) => ({ ...node, ...includeRandomly(0.15, { noRegens: true }) }));
  return { ...project, nodes: [...nodes, { id: "edge", home: sites[0] }] };
}

/** A tiny project with a catalogue, a spectrum limit or both. */
export function createTinyOpticalProject(seed: number) {
  const { installed, settings, ...project } = createTinyProject(seed);
  const random = createSeededRandom(1000 + seed);
  const pickOne = (...choices) => choices[Math.floor(random() * choices.length)];
  const { tail, regen } = settings.costs;
  const [hasCatalogue, hasSpectrum] = pickOne([true, false], [true, true], [true, true], [false, true]);
  const modes = [
    { id: "far", gbps: 100, widthGhz: 50, reachKm: pickOne(1000, 1700) },
    { id: "quiet", gbps: 200, widthGhz: pickOne(50, 75), gbaud: 60, osnrDb: pickOne(19, 21) },
    { id: "both", gbps: 300, widthGhz: 100, gbaud: 90, osnrDb: 20, reachKm: pickOne(800, 1200) },
  ];
  const transceivers = [
    { id: "small", tail, regen, modes: pickOne([modes[0]], modes.slice(0, 2), [modes[1]]) },
    { id: "large", tail: 2.5 * tail, regen: 2 * regen, modes: pickOne([modes[2]], modes.slice(1)) },
  ].slice(0, pickOne(1, 2, 2));
  const fibreKm = pickOne(undefined, 0, 0.005, 0.005, 0.01);
  return {
    ...project,
    // GSNR is independent of length, so the shortest segment need not have the least noise.
    spans: project.spans.map((span) => ({
      ...span,
      gsnrDb: pickOne(15, 17.5, 19, 21, 24),
      ...pickOne({}, {}, {}, { fibres: 2 }, { maxFibres: 2 }, { bandGhz: 100 }),
    })),
    installed: hasCatalogue ? { ports: installed.ports, byTransceiver: { small: installed } } : installed,
    settings: {
      ...settings,
      topClassSurvivesRerouting: false,
      costs: { ...settings.costs, fibreKm: fibreKm && Number((fibreKm * (tail || regen || 1)).toPrecision(6)) },
      ...(hasCatalogue && { transceivers }),
      ...(hasSpectrum && { spectrum: { bandGhz: pickOne(100, 150, 225), slotGhz: 25 } }),
    },
  };
}
