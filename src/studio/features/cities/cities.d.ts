/** Built by vite.config.ts from GeoNames (CC BY 4.0). Sorted by descending population. */
declare module "virtual:cities" {
  const cities: [name: string, region: string, lat: number, lon: number, thousands: number][];
  export default cities;
}
