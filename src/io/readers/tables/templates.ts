/** Example tables for download. Together they form one solvable network. */
export const TEMPLATES = {
  nodes: `name,latitude,longitude,routers
Chicago,41.88,-87.63,2
Atlanta,33.75,-84.39,2
"Washington, DC",38.91,-77.04,2
Nashville,36.16,-86.78,0
`,
  spans: `from,to,length (km)
Chicago,"Washington, DC",1240
Chicago,Nashville,830
Nashville,Atlanta,450
Atlanta,"Washington, DC",1130
`,
  links: `from,to,capacity (Gbps),IGP metric
Chicago,"Washington, DC",800,10
Chicago,Atlanta,400,10
Atlanta,"Washington, DC",400,10
`,
  demands: `from,to,traffic (Gbps)
Chicago,"Washington, DC",320
"Washington, DC",Chicago,280
Chicago,Atlanta,150
Atlanta,Chicago,170
`,
  matrix: `from \\ to (Gbps),Chicago,Atlanta,"Washington, DC"
Chicago,,150,320
Atlanta,170,,
"Washington, DC",280,,
`,
  loads: `from,to,measured out (Gbps),measured in (Gbps)
Chicago,"Washington, DC",320,280
Chicago,Atlanta,150,170
Atlanta,"Washington, DC",40,25
`,
};

export type TemplateName = keyof typeof TEMPLATES;
