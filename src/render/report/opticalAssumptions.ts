import { hasOsnrLimits, hasCatalogue, listTransceivers } from "../../model/catalogue";
import { isAssumedValue } from "../../model/assumedValues";
import type { TransceiverMode, Project } from "../../model/schema";
import { C_BAND_GHZ } from "../../model/spectrum";
import { formatDb, formatGbps, formatGhz } from "../../model/units";
import { getCostsWithLBand, getLBandSpans } from "../../optics/lBand";
import { getLineSystem } from "../../optics/signal";
import { createMoneyFormatter } from "../../text/money";
import { formatCount } from "../../text/phrases";
import type { Figure } from "./keyFigures";

type FormatLength = (km: number) => string;
export type ReportAssumption = [subject: string, statement: string | false | undefined];

/** The transceiver, spectrum and price assumptions. */
export function listOpticalAssumptions(project: Project, formatLength: FormatLength): ReportAssumption[] {
  const { costs, spectrum, reachKm, wavelengthGbps } = project.settings;
  const formatMoney = createMoneyFormatter(project.settings);
  const statements: ReportAssumption[] = hasCatalogue(project)
    ? [
        ...listTransceivers(project).map(({ id, tail, regen, modes }): ReportAssumption => [
          `Transceiver ${id}`,
          [
            `A tail costs ${formatMoney(tail)} and a regen ${formatMoney(regen)}.`,
            ...modes.map((mode) => describeMode(mode, formatLength)),
          ].join(" "),
        ]),
        ["Ports", `A port carries ${formatGbps(wavelengthGbps)}, and costs ${formatMoney(costs.port)}.`],
      ]
    : [
        [
          "Optics",
          `A wavelength carries ${formatGbps(wavelengthGbps)}, and needs a regen within ${formatLength(reachKm)}.`,
        ],
        [
          "Prices",
          `A tail costs ${formatMoney(costs.tail)}, a regen ${formatMoney(costs.regen)} and a port ${formatMoney(costs.port)}.`,
        ],
      ];
  if (hasOsnrLimits(project)) statements.push(["Signal quality", describeSignal(project, formatLength)]);
  if (!spectrum) return statements;
  const extraFibreText =
    costs.fibreKm === undefined
      ? "No fibre can be added."
      : `Another pair costs ${formatMoney(costs.fibreKm)} a kilometre${isAssumedValue(costs, "fibreKm") ? ", which is a made-up price" : ""}.`;
  const lBandCosts = getCostsWithLBand(project);
  const lBand: ReportAssumption = [
    "L band",
    `Spectrum beyond ${formatGhz(C_BAND_GHZ)} is as quiet as the C band. On each fibre pair that uses it, its amplifiers cost ${formatMoney(lBandCosts.lBandKm)} a kilometre${isAssumedValue(lBandCosts, "lBandKm") ? ", which is an assumed price" : ""}.`,
  ];
  return [
    ...statements,
    [
      "Spectrum",
      `A fibre holds ${formatGhz(spectrum.bandGhz)}, in slots of ${formatGhz(spectrum.slotGhz)}. ${extraFibreText}`,
    ],
    ...(getLBandSpans(project).length > 0 ? [lBand] : []),
  ];
}

function describeMode({ id, gbps, widthGhz, osnrDb, reachKm }: TransceiverMode, formatLength: FormatLength): string {
  const limits = [
    osnrDb !== undefined && `at an OSNR of ${formatDb(osnrDb)}`,
    reachKm && `within ${formatLength(reachKm)}`,
  ];
  return `Mode ${id} carries ${formatGbps(gbps)} in ${formatGhz(widthGhz)}, ${limits.filter(Boolean).join(" and ")}.`;
}

function describeSignal(project: Project, formatLength: FormatLength): string {
  const { marginDb, terminalOsnrDb, lossDbPerKm, amplifierKm, noiseFigureDb, launchDbm } = getLineSystem(project);
  const computed = project.spans.filter(({ gsnrDb }) => gsnrDb === undefined);
  const overrideCount = computed.filter(({ line }) => line).length;
  return [
    `Every run keeps a margin of ${formatDb(marginDb)}, between terminals with an OSNR of ${formatDb(terminalOsnrDb)}.`,
    computed.length === 0
      ? "Every span states its GSNR."
      : `The GN model gives the GSNR of ${formatCount(computed.length, "span")}, for fibre of ${lossDbPerKm} dB/km, amplifiers of noise figure ${formatDb(noiseFigureDb)} at most ${formatLength(amplifierKm)} apart, and ${launchDbm} dBm a channel.`,
    overrideCount > 0 && `The line system differs on ${formatCount(overrideCount, "span")}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** The optical settings as numeric figures, for comparing two projects. */
export function listOpticalFigures(project: Project): Figure[] {
  const { costs, spectrum } = project.settings;
  const transceiverFigures = listTransceivers(project).flatMap(({ id, tail, regen, modes }): Figure[] => [
    ...modes.flatMap((mode): Figure[] => {
      const suffix = id && `, ${id} ${mode.id}`;
      return [
        { label: `Reach${suffix}`, unit: "km", value: mode.reachKm },
        { label: `Wavelength rate${suffix}`, unit: "gbps", value: mode.gbps },
        { label: `OSNR in dB${suffix}`, unit: "number", value: mode.osnrDb },
        { label: `Width in GHz${suffix}`, unit: "number", value: id ? mode.widthGhz : undefined },
      ];
    }),
    { label: `Price of a tail${id && `, ${id}`}`, unit: "money", value: tail },
    { label: `Price of a regen${id && `, ${id}`}`, unit: "money", value: regen },
  ]);
  return [
    ...transceiverFigures,
    { label: "Price of a port", unit: "money", value: costs.port },
    { label: "Price of 100 km of fibre", unit: "money", value: spectrum && costs.fibreKm && 100 * costs.fibreKm },
    {
      label: "Price of 100 km of L-band amplifiers",
      unit: "money",
      value: getLBandSpans(project).length > 0 ? 100 * getCostsWithLBand(project).lBandKm : undefined,
    },
    { label: "Band in GHz", unit: "number", value: spectrum?.bandGhz },
    {
      label: "Margin in dB",
      unit: "number",
      value: hasOsnrLimits(project) ? getLineSystem(project).marginDb : undefined,
    },
  ];
}
