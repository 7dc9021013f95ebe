import * as XLSX from "@e965/xlsx";

// One small sample of each format, with that format's edge cases.

export const GML = `# A comment
graph [
  label "Traps"
  node [ id 0 label "Z&uuml;rich &amp; more" Latitude 47.4 Longitude 8.5 ]
  node [ id 1 label "Twin" Latitude 46.2 Longitude 6.1 ]
  node [ id 2 label "Twin" Latitude 46.2 Longitude 6.1 ]
  node [ id 3 label "None" hyperedge 1 ]
  node [ id 4 label "Island [north]" lat 50 lon 0 ]
  edge [ source 0 target 3 LinkSpeed "10" LinkSpeedRaw 10000000000.0 ]
  edge [ source 3 target 1 ]
  edge [ source 1 target 2 ]
  edge [ source 1 target 2 ]
  edge [ source 0 target 0 ]
]`;

export const GRAPHML = `<?xml version="1.0" encoding="utf-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="d0" for="node" attr.name="label"/>
  <key id="d0" for="edge" attr.name="dist"><default>50</default></key>
  <graph edgedefault="directed">
    <node id="1"><data key="d0"><![CDATA[A &amp; B]]></data></node>
    <node id="2"><data key="d0">Gen&#232;ve</data></node>
    <node id="3"/>
    <edge source="1" target="2"><data key="d0">120</data></edge>
    <edge source="2" target="1"><data key="d0">120</data></edge>
    <edge source="2" target="3"/>
  </graph>
</graphml>`;

export const NODE_LINK = {
  directed: false,
  graph: { name: "pair", demands: { "0": { "1": 7.5, "0": 3 } } },
  nodes: [
    { id: 0, name: "Oslo", pos: [10.7, 59.9] },
    { id: 1, pos: [18.1, 59.3] },
  ],
  links: [{ source: 0, target: 1, dist: 520 }],
};

export const SNDLIB_TEXT = `?SNDlib native format; type: network; version: 1.0
META (
  unit = MBITPERSEC
  origin = made up :)
)
NODES (
  A#1 ( 10.5 50.1 )
  B ( 11.5 51.1 )
)
LINKS (
  L1 ( A#1 B ) 40000 0 0 0 ( 100 1 )
  L2 ( B A#1 ) 10000 0 0 0 ( )
)
DEMANDS (
  D1 ( A#1 B ) 1 2500.00 UNLIMITED # first
  D2 ( A#1 B ) 1 500 UNLIMITED
)
ADMISSIBLE_PATHS (
  D1 (
    P_0 ( L1 )
  )
)`;

export const SNDLIB_XML = `<network xmlns="http://sndlib.zib.de/network"><networkStructure>
<nodes coordinatesType="pixel">
<node id="A"><coordinates><x>10.5</x><y>20</y></coordinates></node>
<node id="B"><coordinates><x>40.5</x><y>60</y></coordinates></node>
</nodes>
<links><link id="L"><source>A</source><target>B</target></link></links></networkStructure>
<demands><demand id="D"><source>B</source><target>A</target><demandValue> 1500 </demandValue></demand></demands>
</network>`;

export const REPETITA_GRAPH = `NODES 3
label x y
2 4.9 52.4
1 0.0 0.0
0 2.3 48.9

EDGES 4
label src dest weight bw delay
e0 0 1 10 2500000 700
e1 1 0 30 2500000 700
e2 1 2 10 1000000 1
e3 2 1 10 1000000 1
`;

export const REPETITA_DEMANDS = "DEMANDS 3\nlabel src dest bw\nd0 0 0 5\nd1 0 2 1500000\nd2 2 0 0\n";

export const NET2PLAN = `<network version="5" name="Two layers">
<node id="7" name="Boston" xCoord="71.06" yCoord="42.36"/>
<node id="8" name="Chicago" xCoord="87.63" yCoord="41.88"/>
<node id="9" name="Denver" xCoord="104.99" yCoord="39.74"/>
<layer id="1" name="upper" demandTrafficUnitsName="Mbps" linkCapacityUnitsName="Gbps">
<link id="20" originNodeId="7" destinationNodeId="9" capacity="100" lengthInKm="3100"/>
<link id="21" originNodeId="9" destinationNodeId="7" capacity="100" lengthInKm="3100"/>
<demand id="22" ingressNodeId="7" egressNodeId="9" offeredTraffic="2500"/>
</layer>
<layer id="2" name="lower">
<link id="10" originNodeId="7" destinationNodeId="8" capacity="80" lengthInKm="1600"/>
<link id="11" originNodeId="8" destinationNodeId="7" capacity="80" lengthInKm="1600"/>
<link id="12" originNodeId="8" destinationNodeId="9" capacity="80" lengthInKm="1500"/>
<demand id="13" ingressNodeId="7" egressNodeId="9" offeredTraffic="100"/>
</layer>
<layerCouplingDemand lowerLayerDemandId="13" upperLayerLinkId="20"/>
</network>`;

const connectElements = (...uids: string[]) =>
  uids.slice(1).map((uid, index) => ({ from_node: uids[index], to_node: uid }));
const createRoadm = (uid: string, latitude: string, longitude: string) => ({
  uid,
  type: "Roadm",
  metadata: { location: { latitude, longitude, city: [null] } },
});
const createFibre = (uid: string, length: string, length_units = "km") => ({
  uid,
  type: "Fiber",
  params: { length, length_units },
});

export const GNPY = {
  elements: [
    createRoadm("roadm Suva", "-18.1", "178.4"),
    createRoadm("roadm Apia", "-13.8", "-171.8"),
    { uid: "shelf 9", type: "Transceiver" },
    { uid: "amp", type: "Edfa" },
    { uid: "splice", type: "Fused" },
    createFibre("f1", "700.0"),
    createFibre("f2", "500000", "m"),
    createFibre("f3", "1200"),
  ],
  connections: [
    ...connectElements("shelf 9", "roadm Suva", "f1", "amp", "splice", "f2", "roadm Apia"),
    ...connectElements("roadm Apia", "f3", "roadm Suva", "shelf 9"),
  ],
};

export const GNPY_SERVICES = {
  "path-request": [
    {
      source: "shelf 9",
      destination: "trx Apia",
      bidirectional: true,
      "path-constraints": { "te-bandwidth": { path_bandwidth: 2e11 } },
    },
  ],
};

export const createFeature = (type: string, coordinates: unknown, properties: object = {}) => ({
  type: "Feature",
  geometry: { type, coordinates },
  properties,
});
export const createCollection = (...features: object[]) => ({ type: "FeatureCollection", features });

export const GEOJSON = createCollection(
  createFeature("Point", [0, 0], { name: "Twin" }),
  createFeature("Point", [1, 1], { name: "Twin" }),
  createFeature("LineString", [
    [0.001, 0],
    [1, 0],
    [1, 1],
  ]),
  createFeature(
    "LineString",
    [
      [1, 1],
      [1, 2],
    ],
    { fibreLength: 130000 },
  ),
);

export const KML = `<kml xmlns="http://www.opengis.net/kml/2.2"><Document><Folder>
<Placemark><name>West</name><Point><coordinates>0,0,15</coordinates></Point></Placemark>
<Placemark><name>East</name><Point><coordinates> 1, 0 </coordinates></Point></Placemark></Folder>
<Placemark><ExtendedData><Data name="length_miles"><value>100</value></Data></ExtendedData>
<MultiGeometry><LineString><coordinates>0,0,0
  1,0,0</coordinates></LineString></MultiGeometry></Placemark>
</Document></kml>`;

export const PYNTM = `INTERFACES_TABLE
node_object_name\tremote_node_object_name\tname\tcost\tcapacity\tcircuit_id
A\tB\tp1\t5\t400\t1
A\tB\tp2\t7\t400\t2
B\tA\tp3\t8\t400\t2
B\tA\tp4\t5\t400\t1

NODES_TABLE
name\tlon\tlat
A\t10\t50

DEMANDS_TABLE
source\tdest\ttraffic\tname
A\tB\t30.5\td1

RSVP_LSP_TABLE
source\tdest\tname\tconfigured_setup_bw
A\tB\tt1\t99`;

export const WAE = `<Network>
Property|Value
Title|North

<Sites>
Name|Longitude|Latitude
ald|10.5|50

<Nodes>
Name|Site|Longitude|Latitude
r1|ald
r2||14|51

<Circuits>
Name|NodeA|InterfaceA|NodeB|InterfaceB|Capacity|Active
c1|r1|p1|r2|p1|100000.0|T
c2|r2|p2|r1|p2||T
c3|r1|p3|r2|p3|10000|F

<Interfaces>
Node|Interface|IGPMetric|Capacity
r1|p1|10
r2|p1|30
r2|p2|5|40000
r1|p2|5

<SRLGCircuits>
SRLG|NodeA|InterfaceA|NodeB|InterfaceB
bridge|r1|p1|r2|p1
bridge|r1|p2|r2|p2

<Demands>
Name|Source|Destination|ServiceClass|Active
d1|r1|r2|Default|T
d2|r2|r1|Default|F

<DemandTraffic>
Name|Source|Destination|ServiceClass|TrafficLevel|Traffic
d1|r1|r2|Default|day|6200.5
d1|r1|r2|Default|night|1000
d2|r2|r1|Default|day|50
d3|AS{64500}|r1|Default|day|70
`.replaceAll("|", "\t");

export const NETBOX_CIRCUITS = `ID,Circuit ID,Provider,Type,Status,Side A,Side Z,Commit Rate
7,W-1,Lumo,Wave,Active,Alder,Birch,100000000
8,W-2,Lumo,Wave,Provisioning,Birch,Cedar,10000000
9,T-1,Lumo,Transit,Active,Alder,,1000000
10,W-3,Lumo,Wave,Active,Alder,Cedar,10 Gbps`;

export const ALIGNED = `Fibre routes

From          To               Length (km)  Owner
------------  ---------------  -----------  -----
New York      Washington, DC       1,230.0  own
Salt Lake Cty Reno                      80
Reno          New York                      IRU`;

const createOfdsNetwork = (id: string, first: string, second: string, lat: number) => ({
  id,
  nodes: [first, second].map((name, index) => ({
    id: `${index + 1}`,
    name,
    location: { type: "Point", coordinates: [10 + index, lat] },
  })),
  spans: [
    { id: "1", start: "1", end: "2", status: "operational", fibreLength: 90000 },
    { id: "2", start: "1", end: "2", status: "underConstruction", fibreLength: 120000 },
    { id: "3", start: "1", end: "2", transmissionMedium: ["microwave"] },
  ],
});

export const OFDS = {
  networks: [createOfdsNetwork("n", "Alder", "Birch", 50), createOfdsNetwork("s", "Cedar", "Dogwood", 45)],
};

export const OFDS_NODES = `id,nodes/0/id,nodes/0/name,nodes/0/location
n,1,Alder,POINT (10 50)
n,2,Birch,POINT (11 50)
s,1,Cedar,POINT (10 45)
s,2,Dogwood,POINT (11 45)`;

export const OFDS_SPANS = `id,spans/0/id,spans/0/start,spans/0/end,spans/0/route,spans/0/fibreLength
s,1,1,2,"LINESTRING (10 45, 10.5 45.1, 11 45)",90.5`;

export function createWorkbook(sheets: Record<string, unknown[][]>, bookType: XLSX.BookType = "xlsx") {
  const book = XLSX.utils.book_new();
  for (const [name, rows] of Object.entries(sheets))
    XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet(rows), name);
  return new Uint8Array(XLSX.write(book, { type: "array", bookType, compression: true }));
}
