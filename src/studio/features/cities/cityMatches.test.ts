import { expect, test } from "vitest";
import { importFixture } from "../../../io/testing/importing";
import { sortCitiesByProximity } from "./cityOrder";
import { matchCities } from "./cityMatches";

const CITIES = [
  { name: "New York City", region: "NY, US", lat: 40.71, lon: -74.01 },
  { name: "Montréal", region: "CA", lat: 45.51, lon: -73.59 },
  { name: "Birmingham", region: "GB", lat: 52.48, lon: -1.9 },
  { name: "Boston", region: "MA, US", lat: 42.36, lon: -71.06 },
  { name: "Portland", region: "OR, US", lat: 45.52, lon: -122.68 },
  { name: "Birmingham", region: "AL, US", lat: 33.52, lon: -86.8 },
  { name: "Portland", region: "ME, US", lat: 43.66, lon: -70.26 },
  { name: "Hanoi", region: "VN", lat: 21.02, lon: 105.84 },
  { name: "Łódź", region: "PL", lat: 51.75, lon: 19.47 },
  { name: "Munich", region: "DE", lat: 48.14, lon: 11.58 },
  { name: "Genève", region: "CH", lat: 46.2, lon: 6.15 },
  { name: "Boston", region: "GB", lat: 52.98, lon: -0.03 },
];

async function matchRegions(spans: string) {
  const matches = matchCities(await importFixture(spans), CITIES);
  return Object.fromEntries([...matches].map(([id, { region }]) => [id, region]));
}

test("an ambiguous name matches the city nearest its neighbours, and an unknown name has no match", async () => {
  expect(await matchRegions("from,to\nBoston,Birmingham\nBoston,new_york\nBoston,Portland\nMontreal,Hut 7")).toEqual({
    Boston: "MA, US",
    Birmingham: "AL, US",
    new_york: "NY, US",
    Portland: "ME, US",
    Montreal: "CA",
  });
});

test("an explicit span length or region takes precedence over proximity", async () => {
  expect(await matchRegions("from,to,km\nNew York,Portland,5000")).toMatchObject({ Portland: "OR, US" });
  expect(await matchRegions('from,to\nNew York,"Portland, OR"')).toMatchObject({ "Portland, OR": "OR, US" });
});

test("a node matches only cities in its state or country", async () => {
  const rows =
    "city,state,country\nBoston,,United Kingdom\nBirmingham,Alabama,\nPortland,ME,USA\nHanoi,,France\nMunich,Bayern,Deutschland";
  expect(await matchRegions(rows)).toEqual({ Boston: "GB", Birmingham: "AL, US", Portland: "ME, US", Munich: "DE" });
  expect(await matchRegions('from,to\n"Boston, England",Portland (Maine)')).toEqual({
    "Boston, England": "GB",
    "Portland (Maine)": "ME, US",
  });
});

test("among cities with the same name, the nearest to the network sorts first", () => {
  const getFirstPortland = (...nodes) =>
    sortCitiesByProximity(CITIES, nodes).find(({ name }) => name === "Portland").region;
  expect([getFirstPortland(), getFirstPortland({ id: "Boston", lat: 42.4, lon: -71.1 })]).toEqual(["OR, US", "ME, US"]);
});

test("a major city matches by its local or English name", async () => {
  expect(await matchRegions("from,to\nMünchen,Geneva")).toEqual({ München: "DE", Geneva: "CH" });
  expect(await matchRegions("from,to\nHà Nội,Lodz")).toEqual({ "Hà Nội": "VN", Lodz: "PL" });
});
