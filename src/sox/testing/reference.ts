import { Model } from "../../lp/model";
import { minus, sum } from "../../lp/terms";

/**
 * The optimal cost by a direct MIP, with variables for every scenario, router, mode, lightpath and demand. It uses no
 * reductions and no Sox code. Like Sox's bounds, it relaxes latency limits, top-class protection, forwarding tables and
 * slot continuity. Returns Infinity if the spectrum is insufficient. With `integer` false, solves the LP relaxation.
 */
export function computeReferenceOptimum(project, { integer = true } = {}): number {
  const { nodes, spans, demands, installed, settings } = project;
  const routers = nodes.flatMap(({ id, routers = 0 }) =>
    Array.from({ length: routers }, (_, index) => ({ id: `${id}#${index + 1}`, site: id })),
  );
  const named = [...new Set(demands.flatMap(({ matrix }) => matrix ?? []))];
  const plainMode = { gbps: settings.wavelengthGbps, widthGhz: 50, reachKm: settings.reachKm };
  const transceivers = settings.transceivers ?? [{ ...settings.costs, modes: [plainMode] }];
  const unit = Math.max(settings.costs.port, ...transceivers.flatMap(({ tail, regen }) => [tail, regen])) || 1;
  using lp = new Model();
  const items = [];
  const item = (price, owned, units = 1, maxCount = Infinity) => {
    items.push({
      bought: lp.addVariable({ cost: price / unit, upper: Math.max(0, maxCount - owned), integer }),
      price,
      owned,
      units,
    });
    return items.at(-1);
  };
  const createInventory = (places, price, counts) =>
    new Map(places.map(({ id }) => [id, item(price, counts?.[id] ?? 0)]));
  const modes = transceivers.flatMap(({ id, tail, regen, modes }) => {
    const owned = id ? installed?.byTransceiver?.[id] : installed;
    const inventory = {
      tails: createInventory(routers, tail, owned?.tails),
      regens: createInventory(nodes, regen, owned?.regens),
    };
    return modes.map((mode) => ({ ...mode, ...inventory }));
  });
  const ports = createInventory(routers, settings.costs.port, installed?.ports);
  const { spectrum, costs } = settings;
  const fibres = new Map(
    (spectrum ? spans : []).map(({ id, km, fibres = 1, maxFibres = Infinity, bandGhz = spectrum.bandGhz }) => [
      id,
      item(
        (costs.fibreKm ?? 0) * km,
        fibres,
        Math.floor(bandGhz / spectrum.slotGhz),
        costs.fibreKm === undefined ? 0 : maxFibres,
      ),
    ]),
  );
  const { restoration = "all" } = settings;
  const normalLinks = new Map();
  for (const { spans: cut = [], routers: dead = [] } of listFailures(project, routers)) {
    const live = routers.filter(({ id }) => !dead.includes(id));
    const choices = (a, b) =>
      a.site === b.site
        ? [
            {
              name: "ports",
              gbps: settings.wavelengthGbps,
              draws: [
                [ports.get(a.id), 1],
                [ports.get(b.id), 1],
              ],
            },
          ]
        : modes.flatMap((mode) =>
            listLightpaths(project, cut, mode, a.site, b.site).map(({ regens, crossed }) => ({
              name: JSON.stringify([modes.indexOf(mode), regens.toSorted(), crossed.toSorted()]),
              gbps: mode.gbps,
              draws: [
                ...[a, b].map(({ id }) => [mode.tails.get(id), 1]),
                ...regens.map((node) => [mode.regens.get(node), 1]),
                ...(spectrum ? crossed : []).map((span) => [
                  fibres.get(span),
                  Math.ceil(mode.widthGhz / spectrum.slotGhz),
                ]),
              ],
            })),
          );
    for (const matrix of named.length > 0 ? named : [undefined]) {
      const links = addLinks(lp, live, choices, integer);
      const isNormal = cut.length + dead.length === 0;
      const key = restoration === "none" ? undefined : matrix;
      if (!normalLinks.has(key)) normalLinks.set(key, links);
      else if (restoration !== "all") addPolicyConstraints(lp, links, normalLinks.get(key), restoration);
      addTrafficConstraints(lp, live, links, listRequiredDemands(project, links, matrix, !isNormal));
    }
  }
  const { status, values } = lp.solve();
  if (status === "infeasible") return Infinity;
  if (status !== "optimal") throw new Error(`The reference program ended as "${status}"`);
  return items.reduce(
    (cost, { bought, price }) => cost + price * (integer ? Math.round(values[bought]) : values[bought]),
    0,
  );
}

function listFailures({ spans, riskGroups = [], settings: { failures } }, routers) {
  return [
    {},
    ...(failures?.spans === false ? [] : spans.map(({ id }) => ({ spans: [id] }))),
    ...(failures?.routers === false ? [] : routers.map(({ id }) => ({ routers: [id] }))),
    ...riskGroups,
  ];
}

/** The reach constraint, with the default margin and terminal OSNR. Spans must have `gsnrDb`. */
function canCross({ reachKm = Infinity, osnrDb, gbaud }, segment) {
  const total = (each) => segment.reduce((sum, span) => sum + each(span), 0);
  const osnr = () => -10 * Math.log10((12.5 / gbaud) * total(({ gsnrDb }) => 10 ** (-gsnrDb / 10)) + 10 ** -3.59);
  return total(({ km }) => km) <= reachKm && (osnrDb === undefined || osnr() >= osnrDb + 2);
}

/**
 * Enumerates the lightpaths between two sites by regen nodes, and also by spans if the spectrum or policy depends on
 * them.
 */
function listLightpaths({ nodes, spans, settings }, cut, mode, from, to) {
  const paths = new Map();
  const walk = (at, seen, segment, regens, before) => {
    const crossed =
      settings.spectrum || (settings.restoration ?? "all") !== "all" ? [...before, ...segment.map(({ id }) => id)] : [];
    if (at === to) return void paths.set(`${regens.toSorted()} ${crossed.toSorted()}`, { regens, crossed });
    if (segment.length > 0 && at !== from && !regens.includes(at) && !nodes.find(({ id }) => id === at).noRegens) {
      walk(at, [at], [], [...regens, at], crossed);
    }
    for (const span of spans) {
      const next = span.a === at ? span.b : span.b === at ? span.a : undefined;
      if (next && !cut.includes(span.id) && !seen.includes(next) && canCross(mode, [...segment, span])) {
        walk(next, [...seen, next], [...segment, span], regens, before);
      }
    }
  };
  walk(from, [from], [], [], []);
  return [...paths.values()];
}

/**
 * Adds wavelength variables for each pair of live routers, limited by the inventory. Sizes are in units of 100 Gbps.
 */
function addLinks(lp: Model, live, choices, integer) {
  const usageTerms = new Map();
  const links = live.flatMap((a, position) =>
    live.slice(position + 1).map((b) => {
      const counts = new Map();
      const size = choices(a, b).map(({ name, gbps, draws }) => {
        const count = lp.addVariable({ integer });
        if (a.site !== b.site) counts.set(`${a.id} ${b.id} ${name}`, count);
        for (const [item, amount] of draws) usageTerms.set(item, [...(usageTerms.get(item) ?? []), [count, amount]]);
        return [count, gbps / 100];
      });
      return { a, b, size, counts };
    }),
  );
  for (const [{ bought, owned, units }, terms] of usageTerms)
    lp.addLessEqual(minus(terms, sum([bought], units)), owned * units);
  return links.filter(({ size }) => size.length > 0);
}

/**
 * Every candidate lightpath of a failure survives it, so its count equals ("none") or is at least its no-failure count.
 */
function addPolicyConstraints(lp: Model, links, normalLinks, restoration) {
  const normal = new Map(normalLinks.flatMap(({ counts }) => [...counts]));
  for (const [name, count] of links.flatMap(({ counts }) => [...counts]))
    lp.addRange(minus(sum([count]), sum([normal.get(name)])), 0, restoration === "none" ? 0 : Infinity);
}

/** Excludes demands whose endpoints no candidate links connect. */
function listRequiredDemands({ nodes, demands, classes = [], settings }, links, matrix, hasFailed) {
  const isConnected = (from, to, seen = [from]) =>
    from === to ||
    links.some(({ a, b }) => {
      const next = a.site === from ? b.site : b.site === from ? a.site : undefined;
      return next && !seen.includes(next) && isConnected(next, to, [...seen, next]);
    });
  return demands.flatMap((demand) => {
    const [from, to] = [demand.from, demand.to].map((end) => nodes.find(({ id }) => id === end).home ?? end);
    const share = hasFailed ? (classes.find(({ id }) => id === demand.class)?.survivingShare ?? 1) : 1;
    const amount = (share * demand.gbps) / 100 / (settings.maxUtilization ?? 1);
    const isRequired = amount > 0 && (demand.matrix ?? matrix) === matrix && from !== to && isConnected(from, to);
    return isRequired ? [{ from, to, amount }] : [];
  });
}

function addTrafficConstraints(lp: Model, live, links, required) {
  const arcs = links.flatMap(({ a, b, size }) => [
    { from: a, to: b, size, flows: [] },
    { from: b, to: a, size, flows: [] },
  ]);
  required.forEach(({ from, to, amount }, demand) => {
    for (const { flows } of arcs) flows.push(lp.addVariable());
    const sumFlows = (end, router) => sum(arcs.filter((arc) => arc[end] === router).map(({ flows }) => flows[demand]));
    const getNetInflow = (router) => minus(sumFlows("to", router), sumFlows("from", router));
    for (const router of live) {
      lp.addRange(getNetInflow(router), router.site === from ? -Infinity : 0, router.site === to ? Infinity : 0);
    }
    lp.addEqual(live.filter(({ site }) => site === to).flatMap(getNetInflow), amount);
  });
  for (const { flows, size } of arcs) lp.addLessEqual(sum(flows), size);
}
