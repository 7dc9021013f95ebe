import { minBy } from "./collections";
import { isInternal } from "./ipLinks";
import type { IpLink, TransceiverMode, Project, Settings, Transceiver } from "./schema";

/** The id of the implicit transceiver, and of its mode, in a project with no catalogue. Files omit it. */
export const DEFAULT_TRANSCEIVER_ID = "";

export const DEFAULT_WIDTH_GHZ = 50;

export function hasCatalogue({ settings }: Project): boolean {
  return (settings.transceivers?.length ?? 0) > 0;
}

const implicitCatalogues = new WeakMap<Settings, Transceiver[]>();

/** The catalogue, or else one implicit transceiver with one mode, derived from `settings`. */
export function listTransceivers(project: Project): Transceiver[] {
  const { settings } = project;
  if (hasCatalogue(project)) return settings.transceivers!;
  return implicitCatalogues.getOrInsertComputed(
    settings,
    ({ reachKm, wavelengthGbps: gbps, costs: { tail, regen } }) => {
      const modes = [{ id: DEFAULT_TRANSCEIVER_ID, gbps, widthGhz: DEFAULT_WIDTH_GHZ, reachKm }];
      return [{ id: DEFAULT_TRANSCEIVER_ID, tail, regen, modes }];
    },
  );
}

export function listModes(project: Project): TransceiverMode[] {
  return listTransceivers(project).flatMap(({ modes }) => modes);
}

/** Whether the project has a catalogue or a spectrum limit. If not, outputs omit the optical details. */
export function hasOptics(project: Project): boolean {
  return hasCatalogue(project) || project.settings.spectrum !== undefined;
}

/** Whether any mode has an OSNR threshold. */
export function hasOsnrLimits(project: Project): boolean {
  return listModes(project).some(({ osnrDb }) => osnrDb !== undefined);
}

/** The rate for sizing assumed traffic and links: the minimum over transceivers of their maximum mode rate. */
export function getDefaultRateGbps(project: Project): number {
  const maxRates = listTransceivers(project).map(({ modes }) => Math.max(...modes.map(({ gbps }) => gbps)));
  return minBy(maxRates.filter(Number.isFinite), (gbps) => gbps) ?? project.settings.wavelengthGbps;
}

/** Such as "pluggable 400G". Empty with no catalogue. */
export function formatModeName({
  transceiver = DEFAULT_TRANSCEIVER_ID,
  mode = DEFAULT_TRANSCEIVER_ID,
}: Pick<IpLink, "transceiver" | "mode">): string {
  return `${transceiver} ${mode}`.trim();
}

/** Every mode, with its transceiver id and display name. */
export function listNamedModes(project: Project): { transceiver: string; mode: TransceiverMode; name: string }[] {
  return listTransceivers(project).flatMap(({ id: transceiver, modes }) =>
    modes.map((mode) => ({ transceiver, mode, name: formatModeName({ transceiver, mode: mode.id }) })),
  );
}

/** Undefined if the catalogue has no such mode. */
export function findLinkMode(
  project: Project,
  { transceiver = DEFAULT_TRANSCEIVER_ID, mode = DEFAULT_TRANSCEIVER_ID }: IpLink,
): TransceiverMode | undefined {
  return listTransceivers(project)
    .find(({ id }) => id === transceiver)
    ?.modes.find(({ id }) => id === mode);
}

/** The capacity per direction, over all wavelengths. An intra-node link runs at `settings.wavelengthGbps`. */
export function computeLinkGbps(project: Project, link: IpLink): number {
  return link.count * (isInternal(link) ? project.settings.wavelengthGbps : (findLinkMode(project, link)?.gbps ?? 0));
}
