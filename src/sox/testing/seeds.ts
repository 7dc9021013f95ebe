/** FENWAY_SEEDS overrides `count`, and FENWAY_FIRST_SEED overrides `first`. */
export function listSeeds(count: number, first = 1): number[] {
  const { FENWAY_SEEDS = count, FENWAY_FIRST_SEED = first } = process.env;
  return Array.from({ length: Number(FENWAY_SEEDS) }, (_, index) => Number(FENWAY_FIRST_SEED) + index);
}
