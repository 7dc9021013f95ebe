import type { ReactNode } from "react";
import type { OptionDescriptor } from "../../../model/options";
import { OptionFields } from "../OptionFields";
import type { DockStudy } from "./study";

interface StudyOptionFieldsProps<Options, Data> {
  study: DockStudy<Options, Data>;
  descriptors: Record<string, OptionDescriptor>;
}

/**
 * The form for a study's options. A default value is stored as undefined, so entering it does not make the data stale.
 */
export function StudyOptionFields<Options, Data>({
  study,
  descriptors,
}: StudyOptionFieldsProps<Options, Data>): ReactNode {
  const setOption = (name: string, value: unknown): void =>
    study.setOptions({ [name]: value === descriptors[name].default ? undefined : value } as Partial<Options>);
  return <OptionFields descriptors={descriptors} values={study.use().options} onChange={setOption} />;
}
