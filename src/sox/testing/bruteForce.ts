/** The optimal cost for two router sites with zero port cost, by enumerating regen placements. Independent of Sox. */
export function computeTwoSiteOptimum({ nodes, spans, demands, settings: { reachKm, wavelengthGbps, costs } }) {
  const [from, to] = nodes.filter(({ routers }) => routers > 0);
  const wavelengths = Math.ceil(Math.max(...demands.map(({ gbps }) => gbps)) / wavelengthGbps);
  const others = nodes.filter(({ routers }) => !routers).map(({ id }) => id);

  /** Lists each feasible lightpath as its regeneration nodes. */
  const listRoutes = (cut) => {
    const routes = [];
    const walk = (at, visited, sinceRegenKm, regens) => {
      if (at === to.id) return void routes.push(regens);
      for (const { id, a, b, km } of spans) {
        const next = a === at ? b : b === at ? a : undefined;
        if (id === cut || !next || visited.includes(next) || sinceRegenKm + km > reachKm) continue;
        walk(next, [...visited, next], sinceRegenKm + km, regens);
        // After a regen, a lightpath may revisit nodes.
        if (others.includes(next) && !regens.includes(next)) walk(next, [next], 0, [...regens, next]);
      }
    };
    walk(from.id, [from.id], 0, []);
    return routes;
  };
  const canRoute = (routes, left, count) =>
    count === 0 ||
    routes.some(
      (regens) =>
        regens.every((node) => left[node] > 0) &&
        canRoute(routes, { ...left, ...Object.fromEntries(regens.map((node) => [node, left[node] - 1])) }, count - 1),
    );

  const scenarios = [undefined, ...spans.map(({ id }) => id)].map(listRoutes).filter((routes) => routes.length > 0);
  const placements = others.reduce(
    (some, node) =>
      some.flatMap((each) => Array.from({ length: wavelengths + 1 }, (_, count) => ({ ...each, [node]: count }))),
    [{}],
  );
  const regens = Math.min(
    ...placements
      .filter((placement) => scenarios.every((routes) => canRoute(routes, placement, wavelengths)))
      .map((placement) => others.reduce((total, node) => total + placement[node], 0)),
  );
  // Enough tails must survive the failure of the largest router. A single router's failure requires no traffic.
  const countTails = ({ routers }) =>
    routers === 1 ? wavelengths : wavelengths + Math.ceil(wavelengths / (routers - 1));
  return costs.regen * regens + costs.tail * (countTails(from) + countTails(to));
}
