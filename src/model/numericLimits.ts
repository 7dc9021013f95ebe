import { listModes, listTransceivers } from "./catalogue";
import { sumBy } from "./collections";
import { EQUIPMENT_KINDS } from "./equipment";
import { InputError } from "./errors";
import type { ProjectProblem } from "./checks/problem";
import type { Equipment, Project } from "./schema";
import { computeFibrePrice, getInstalledFibres, countBandSlots, countModeSlots, countSpanSlots } from "./spectrum";
import { formatNumber } from "./units";
import { getUserFieldValue } from "./version";

/** Sox assigns wavelengths individually. A national network has a few thousand. */
const MAX_WAVELENGTHS = 100_000;
const MAX_COUNT_PER_LOCATION = 1_000_000;
const MAX_RATE_SPREAD = 1000;
const MAX_SLOTS = 4096;
const MAX_TAILS_PER_FIBRE = 1e6;
const MAX_FIBRES = 100_000;
const MAX_SPAN_KM = 1e7;
const PRICE_RANGE = { min: 1e-6, max: 1e15 };
const RATE_RANGE_GBPS = { min: 1e-3, max: 1e9 };

/** Values that pass the schema but exceed Sox's numeric range. The typical cause is a wrong unit. */
export function* findNumericProblems(project: Project): Generator<ProjectProblem> {
  const { settings, spans, demands, installed } = project;
  const policy = getUserFieldValue(settings, "restoration");
  if (policy !== undefined) {
    yield createError(
      "settings restoration",
      `${JSON.stringify(policy)} is no policy. Choose "none", "broken" or "all"`,
    );
  }
  const transceivers = listTransceivers(project);
  const prices = [
    ...transceivers.flatMap(({ id, tail, regen }) => [
      [`${id} tail`.trim(), tail] as const,
      [`${id} regen`.trim(), regen] as const,
    ]),
    ["port", settings.costs.port] as const,
    ["kilometre of fibre", settings.costs.fibreKm ?? 0] as const,
  ];
  for (const [label, price] of prices)
    if (price > 0) yield* checkRange(PRICE_RANGE, price, "settings", `The price of a ${label}`);
  const modes = listModes(project);
  if (modes.length === 0) return yield createError("settings transceivers", "No transceiver has a mode");
  const rates = modes.map(({ gbps }) => gbps);
  const usableGbps = Math.min(...rates) * (settings.maxUtilization ?? 1);
  for (const gbps of new Set([settings.wavelengthGbps, ...rates, usableGbps])) {
    yield* checkRange(RATE_RANGE_GBPS, gbps, "settings", "What a wavelength carries, in Gbps,");
  }
  const rateSpread = Math.max(...rates, settings.wavelengthGbps) / Math.min(...rates, settings.wavelengthGbps);
  yield* checkRange(
    { min: 1, max: MAX_RATE_SPREAD },
    rateSpread,
    "settings",
    "The fastest mode or port over the slowest",
  );
  yield* findSpectrumProblems(project);
  for (const [index, { id, km }] of spans.entries()) {
    if (km <= MAX_SPAN_KM || modes.every(({ reachKm = Infinity }) => km > reachKm)) continue;
    const message = `Span "${id}" is ${km} km long. The most that can be designed is ${formatNumber(MAX_SPAN_KM)} km`;
    yield { ...createError(`spans row ${index + 1}`, message), subject: { table: "spans", index } };
  }
  if (sumBy(demands, ({ gbps }) => gbps) / usableGbps > MAX_WAVELENGTHS) {
    const index = demands.reduce((largest, { gbps }, row) => (gbps > demands[largest].gbps ? row : largest), 0);
    const message =
      `The traffic would fill more than the ${formatNumber(MAX_WAVELENGTHS)} wavelengths that can be designed. ` +
      `Check the units: the largest demand is ${demands[index].gbps} Gbps, and a wavelength carries ${usableGbps}`;
    yield { ...createError(`demands row ${index + 1}`, message), subject: { table: "demands", index } };
  }
  yield* findCountProblems(installed ?? {}, "installed");
}

function* findSpectrumProblems(project: Project): Generator<ProjectProblem> {
  const { spectrum } = project.settings;
  if (!spectrum) return;
  const maxModeSlots = Math.max(...listModes(project).map((mode) => countModeSlots(spectrum, mode)));
  const maxTransceiverPrice = Math.max(...listTransceivers(project).flatMap(({ tail, regen }) => [tail, regen]));
  const maxFibrePrice = MAX_TAILS_PER_FIBRE * maxTransceiverPrice || PRICE_RANGE.max;
  const slots = { min: maxModeSlots, max: MAX_SLOTS };
  const label = "The band's slots must hold the widest mode. Their number";
  if (project.spans.some(({ bandGhz }) => bandGhz === undefined)) {
    yield* checkRange(slots, countBandSlots(spectrum, spectrum.bandGhz), "settings spectrum", label);
  }
  for (const [index, span] of project.spans.entries()) {
    const where = `spans row ${index + 1}`;
    if (span.bandGhz !== undefined) yield* checkRange(slots, countSpanSlots(spectrum, span), where, label);
    yield* checkRange({ min: 0, max: MAX_FIBRES }, getInstalledFibres(span), where, "The number of fibres");
    yield* checkRange(
      { min: 0, max: maxFibrePrice },
      computeFibrePrice(project, span),
      where,
      "The price of a fibre pair",
    );
  }
}

/** The precondition for designing a project or using its saved design. */
export function requireNumericLimits(project: Project): void {
  const [problem] = [...findNumericProblems(project), ...findSavedDesignProblems(project)];
  if (problem) throw new InputError(`${problem.where}: ${problem.message}`);
}

function* findSavedDesignProblems({ design }: Project): Generator<ProjectProblem> {
  if (!design) return;
  yield* findCountProblems(design, "design");
  for (const [span, count] of Object.entries(design.fibres ?? {})) {
    yield* checkRange({ min: 0, max: MAX_FIBRES }, count, "design fibres", `The count on "${span}"`);
  }
  for (const [index, { links }] of design.scenarios.entries()) {
    const maxCount = links.reduce((largest, { count }) => Math.max(largest, count), 0);
    yield* checkRange(
      { min: 0, max: MAX_COUNT_PER_LOCATION },
      maxCount,
      `design scenarios row ${index + 1}`,
      "A link's count",
    );
  }
}

function* findCountProblems(equipment: Equipment, path: string): Generator<ProjectProblem> {
  for (const kind of EQUIPMENT_KINDS) {
    for (const [location, count] of [equipment, ...Object.values(equipment.byTransceiver ?? {})].flatMap(
      (inventory: Equipment) => Object.entries(inventory[kind] ?? {}),
    )) {
      yield* checkRange(
        { min: 0, max: MAX_COUNT_PER_LOCATION },
        count,
        `${path} ${kind}`,
        `The count at "${location}"`,
      );
    }
  }
}

function checkRange({ min, max }: typeof PRICE_RANGE, value: number, where: string, label: string): ProjectProblem[] {
  const range = `from ${formatNumber(min, 6)} to ${formatNumber(max)}`;
  return value >= min && value <= max ? [] : [createError(where, `${label} is ${value}, but must be ${range}`)];
}

function createError(where: string, message: string): ProjectProblem {
  const home = where.startsWith("settings") ? "settings" : undefined;
  return { severity: "error", affects: "design", where, message, home };
}
