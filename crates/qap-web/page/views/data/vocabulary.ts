// The page's words for the command's settings.

export interface Role {
  name: string;
  label: string;
  about: string;
  /** The first row of a table that is typed. */
  headings?: string[];
  /** The settings that are shown beside such a table. */
  controls?: string[];
}

export const ROLES: Role[] = [
  {
    name: "flow",
    label: "Flows",
    about: "How much goes between each two things: trips, loads, or how close two guests are.",
    headings: ["From", "To", "Amount"],
    controls: ["flow_shape"],
  },
  {
    name: "coordinates",
    label: "Positions",
    about: "The x and y of each location.",
    headings: ["Location", "x", "y"],
    controls: ["metric"],
  },
  {
    name: "distance",
    label: "Distances",
    about: "How far each two locations are apart.",
    headings: ["From", "To", "Distance"],
    controls: ["distance_meaning"],
  },
  {
    name: "capacity",
    label: "Capacities",
    about: "How much each location holds, such as the seats at each table.",
    headings: ["Location", "Capacity"],
  },
  {
    name: "size",
    label: "Sizes",
    about: "How much of a capacity each thing takes, if that is not 1.",
    headings: ["Facility", "Size"],
  },
  {
    name: "groups",
    label: "Groups",
    about: "Who must share a location, such as each household.",
    headings: ["Facility", "Group"],
  },
  {
    name: "locations",
    label: "Usable locations",
    about: "The locations that may be used, where the others are only junctions.",
    headings: ["Location"],
  },
  {
    name: "linear",
    label: "Costs of places",
    about: "What each thing costs at each location, such as rent.",
    headings: ["Facility", "Location", "Cost"],
  },
  {
    name: "constraints",
    label: "Rules",
    about: "What must hold: fix, forbid, allow, together or apart.",
    headings: ["Facility", "Location", "Rule"],
  },
  {
    name: "start",
    label: "Today’s layout",
    about: "Where each thing is now.",
    headings: ["Facility", "Location"],
    controls: ["move_cost"],
  },
  { name: "instance", label: "Whole problem", about: "A QAPLIB or .gqap file." },
];

export interface Control {
  id: string;
  /** The setting's name, if it is not the id. Two controls may share one. */
  name?: string;
  label: string;
  /** A value and its label. The first is the default, which is not stated. */
  choices?: [string, string][];
  isSwitch?: boolean;
  isRepeatable?: boolean;
  hint?: string;
}

const SHAPES: [string, string][] = [
  ["", "As it looks"],
  ["list", "A list"],
  ["labelled", "A table with names"],
  ["unlabelled", "A table without names"],
];

export const PROBLEM_CONTROLS: Control[] = [
  { id: "capacity", label: "One capacity for every location", hint: "8, or unlimited" },
  { id: "imbalance", label: "Or an even share, plus this percentage", hint: "3" },
  { id: "topology", label: "Numbered locations", hint: "grid:4x5, line:12, tree:25:1" },
  {
    id: "metric",
    label: "Travel",
    choices: [
      ["", "Along the axes"],
      ["euclidean", "In straight lines"],
      ["great-circle", "By latitude and longitude"],
      ["manhattan", "Along the axes, in any case"],
    ],
  },
  { id: "move_cost", label: "Cost of each move", hint: "0" },
  { id: "instance", label: "QAPLIB instance", hint: "nug12" },
  { id: "undirected", label: "Each flow runs both ways", isSwitch: true },
  { id: "maximize", label: "Seek the highest total", isSwitch: true },
];

export const READING_CONTROLS: Control[] = [
  {
    id: "flow_shape",
    label: "Shape of the flows",
    choices: [
      ...SHAPES,
      ["orders", "Order lines"],
      ["routes", "Routes"],
      ["bigrams", "Letter pairs"],
      ["wishes", "Wishes"],
      ["baskets", "Baskets"],
    ],
  },
  { id: "distance_shape", label: "Shape of the distances", choices: SHAPES },
  {
    id: "distance_meaning",
    name: "distance_shape",
    label: "The distances are",
    choices: [
      ["", "Between every pair"],
      ["links", "Links between neighbours"],
      ["graph", "A graph to match"],
    ],
  },
  { id: "linear_shape", label: "Shape of the costs of places", choices: SHAPES },
  {
    id: "decimal",
    label: "Decimal mark",
    choices: [
      ["", "As it looks"],
      ["point", "Point"],
      ["comma", "Comma"],
    ],
  },
  {
    id: "totals",
    label: "Totals",
    choices: [
      ["", "As they look"],
      ["ignore", "Ignore"],
      ["keep", "Keep"],
    ],
  },
  { id: "amount_column", label: "Column of amounts", hint: "A heading or a letter", isRepeatable: true },
  { id: "rating", label: "Worth of the letters", hint: "A=4,E=3,I=2,O=1,U=0,X=-1" },
  { id: "encoding", label: "Text encoding", hint: "windows-1252" },
  { id: "exact_labels", label: "Case and spaces tell names apart", isSwitch: true },
  { id: "strict", label: "Treat any warning as an error", isSwitch: true },
];

export const CONTROLS = [...PROBLEM_CONTROLS, ...READING_CONTROLS];

export const settingOf = (control: Control): string => control.name ?? control.id;

export const offers = (control: Control, value: string): boolean =>
  control.choices?.some(([it]) => it === value) ?? true;

export const controlFor = (setting: string, value: string | null): Control | undefined =>
  CONTROLS.find((control) => settingOf(control) === setting && (value === null || offers(control, value)));
