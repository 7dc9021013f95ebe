import { toFiniteNumber } from "../../../text/numbers";
import { formatCount, quoteValue } from "../../../text/phrases";
import type { DiagnosticsScope } from "../../draft/diagnostics";
import { isObject, type JsonObject } from "../../text/json";

const ROADM_FIELDS =
  "target_pch_out_db target_psd_out_mWperGHz target_out_mWperSlotWidth add_drop_osnr pmd pdl restrictions roadm-path-impairments";
const FIBRE_FIELDS =
  "dispersion dispersion_slope effective_area gamma pmd_coef ref_frequency ref_wavelength raman_efficiency raman_coefficient";

/** By kind of object: the fields that are modelled, or that do not affect feasibility. Any other gets a warning. */
const SUPPORTED_FIELDS = {
  library: "library-information Edfa Fiber RamanFiber Span Roadm SI Transceiver",
  Edfa: `type_variety other_name type_def f_min f_max gain_min gain_flatmax p_max nf0 nf_min nf_max nf_coef raman pmd pdl
    allowed_for_design out_voa_auto preamp_variety booster_variety advanced_config_from_json amplifiers`,
  Fiber: `type_variety loss_coef_ripple ${FIBRE_FIELDS}`,
  Span: `type_variety power_mode delta_power_range_db delta_power_range_dict_db max_length length_units max_loss padding
    max_fiber_lineic_loss_for_raman target_extended_gain EOL con_in con_out span_loss_ref power_slope voa_margin voa_step`,
  Roadm: `type_variety ${ROADM_FIELDS}`,
  SI: `type_variety f_min f_max spacing baud_rate power_dbm tx_power_dbm tx_osnr sys_margins roll_off power_range_db
    power_range_dict_db use_si_channel_count_for_design`,
  Transceiver: "type_variety other_name comment frequency mode",
  mode: `format other_name OSNR bit_rate baud_rate min_spacing tx_osnr roll_off cost penalties equalization_offset_db
    tx-channel-power-max-dbm`,
  "fibre params": `length length_units loss_coef loss_coef_per_frequency dispersion_per_frequency att_in con_in con_out
    lumped_losses ${FIBRE_FIELDS}`,
  "ROADM params": `per_degree_pch_out_db per_degree_psd_out_mWperGHz per_degree_psd_out_mWperSlotWidth
    per_degree_power_targets per_degree_impairments degree-association ${ROADM_FIELDS}`,
  "amplifier params": "",
  "amplifier operational": "gain_target delta_p tilt_target out_voa in_voa",
  "transceiver params": "degree-association",
  services: "path-request",
  "path-request": "request-id source destination src-tp-id dst-tp-id bidirectional path-constraints",
  "te-bandwidth": "technology path_bandwidth",
};

/** The supported fields that hold text. Text in any other must be a number. */
const TEXT_FIELD =
  /(variety|-id)$|^(type_def|advanced_config_from_json|length_units|comment|format|technology|source|destination|bidirectional)$/;

/** Warns once, naming each field of `objects` that is not supported for `kind`, or whose value cannot be read. */
export function warnOfUnsupportedFields(
  kind: keyof typeof SUPPORTED_FIELDS,
  objects: readonly JsonObject[],
  notes: DiagnosticsScope,
): void {
  const supported = new Set(SUPPORTED_FIELDS[kind].split(/\s+/));
  const isApplied = (field: string, value: unknown): boolean =>
    supported.has(field) &&
    (typeof value !== "string" || TEXT_FIELD.test(field) || toFiniteNumber(value) !== undefined);
  const fields = objects.flatMap((object) =>
    Object.keys(object).filter((field) => !isApplied(field, object[field]) && hasValue(object[field])),
  );
  const descriptions = [...Map.groupBy(fields, (field) => field)].map(
    ([field, { length }]) => `${quoteValue(field)} (${formatCount(length, "time")})`,
  );
  if (descriptions.length > 0)
    notes.warn(kind, `Not applied, so feasibility may differ from GNPy's: ${descriptions.join(", ")}`);
}

function hasValue(value: unknown): boolean {
  if (Array.isArray(value) || isObject(value)) return Object.values(value).some(hasValue);
  return value !== null && value !== "" && value !== false;
}
