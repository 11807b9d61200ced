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
    name: "area",
    label: "Areas",
    about:
      "The area of each department, in place of locations. One with x, y, width and height is fixed there.",
    headings: ["Facility", "Area"],
    controls: ["floor", "max_aspect", "min_side"],
  },
  {
    name: "length",
    label: "Lengths",
    about: "The length of each machine in one row, in place of locations.",
    headings: ["Facility", "Length"],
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
    about:
      "What must hold: fix, forbid, allow, together, apart, or min-distance or max-distance and a number.",
    headings: ["Facility", "Location", "Rule"],
  },
  {
    name: "start",
    label: "Today’s layout",
    about: "Where each thing is now.",
    headings: ["Facility", "Location"],
    controls: ["move_cost", "max_moves"],
  },
  {
    name: "further_flow",
    label: "Further flows",
    about:
      "Another term of the cost, with a weight of its own, such as a chart of relationships beside the trips.",
    headings: ["From", "To", "Amount"],
  },
  {
    name: "further_distance",
    label: "Further distances",
    about:
      "What further flows travel, if that differs. Each table of them then needs one, in the same order.",
    headings: ["From", "To", "Distance"],
  },
  { name: "further_linear", label: "Further costs of places", about: "They add to the first ones." },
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
  { id: "min_load", label: "The least that each location holds", hint: "6" },
  {
    id: "resource",
    label: "Further resource",
    hint: "A heading of both sizes and capacities",
    isRepeatable: true,
  },
  { id: "topology", label: "Numbered locations", hint: "grid:4x5, line:12, tree:25:1" },
  {
    id: "metric",
    label: "Travel",
    choices: [
      ["", "Along the axes"],
      ["euclidean", "In straight lines"],
      ["aisles", "Along aisles, joined at both ends"],
      ["great-circle", "By latitude and longitude"],
      ["manhattan", "Along the axes, in any case"],
    ],
  },
  { id: "floor", label: "Width and height of the floor", hint: "60x40" },
  { id: "max_aspect", label: "Longer side over shorter, at most", hint: "4" },
  { id: "min_side", label: "Shortest side, at least", hint: "3" },
  { id: "move_cost", label: "Cost of each move", hint: "0" },
  { id: "max_moves", label: "Most moves", hint: "Any number" },
  { id: "depot", label: "Depot of the pickers", hint: "A location" },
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
      ["picks", "Order lines, picked from a depot"],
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

/** What a further table may be said to be. */
export const shapesOf = (role: string): [string, string][] => {
  const ids =
    { further_flow: ["flow_shape"], further_distance: ["distance_shape", "distance_meaning"] }[role] ?? [];
  const choices = CONTROLS.filter(({ id }) => ids.includes(id)).flatMap((control) => control.choices ?? []);
  return choices.filter(([value], index) => value || index === 0);
};

export const settingOf = (control: Control): string => control.name ?? control.id;

export const offers = (control: Control, value: string): boolean =>
  control.choices?.some(([it]) => it === value) ?? true;

export const controlFor = (setting: string, value: string | null): Control | undefined =>
  CONTROLS.find((control) => settingOf(control) === setting && (value === null || offers(control, value)));
