import { createAugmentCommand } from "./augment";
import { createAvailabilityCommand } from "./availability";
import { createBaselinesCommand } from "./baselines";
import { createBundleCommand } from "./bundle";
import { createCompareCommand } from "./compare";
import { createDesignCommand } from "./design";
import { createEstimateCommand } from "./estimate";
import { createExampleCommand } from "./example";
import { createExperimentsCommand } from "./experiments";
import { createExplainCommand } from "./explain";
import { createExportCommand } from "./export";
import { createFailCommand } from "./fail";
import { createGrowCommand } from "./grow";
import { createImportCommand } from "./import";
import { createLatencyCommand } from "./latency";
import { createOpticsCommand } from "./optics";
import { createOverloadsCommand } from "./overloads";
import { createRouteCommand } from "./route";
import { createSweepCommand } from "./sweep";
import { createUpgradesCommand } from "./upgrades";
import { createVerifyCommand } from "./verify";
import { createWhatIfCommand } from "./whatIf";

/** Every command except `studio`, in help order. The SDK has a function for each. */
export const COMMANDS = [
  createDesignCommand,
  createRouteCommand,
  createSweepCommand,
  createAvailabilityCommand,
  createVerifyCommand,
  createExplainCommand,
  createOpticsCommand,
  createFailCommand,
  createLatencyCommand,
  createOverloadsCommand,
  createCompareCommand,
  createAugmentCommand,
  createBaselinesCommand,
  createUpgradesCommand,
  createExperimentsCommand,
  createGrowCommand,
  createWhatIfCommand,
  createImportCommand,
  createEstimateCommand,
  createBundleCommand,
  createExportCommand,
  createExampleCommand,
];
