// What goes to the Rust in `src`, and what comes back.

/** A file as it was given, or a table that was typed. */
export type DataFile = { name: string; bytes: Uint8Array } | { name: string; rows: string[][] };

export interface Table {
  file: string;
  sheet: string | null;
  /** Such as A1:H9, or empty for all the cells. */
  range: string;
  /** The columns to read, as they stand between the brackets of a file argument. Without it, all are read. */
  columns?: string;
  /** The setting that reads it, or null if it is not used. After "further_", it adds to the first such table. */
  role: string | null;
  /** What these flows count for, if that is not 1. */
  weight?: string;
  /** The shape of further flows or distances. */
  shape?: string;
}

export interface Rule {
  kind: string;
  facility: string;
  /** A location, or another facility. */
  target: string;
  /** Only for a rule on a distance. */
  distance?: string;
}

/** The name of one of the command's flags, with underscores, and its value. */
export type Setting = [name: string, value: string];

export interface Statement {
  tables: Table[];
  settings: Setting[];
  rules: Rule[];
}

export interface Goal {
  algorithm: string;
  seed: number;
  threads: number;
  timeLimit: number | null;
  iterations: number | null;
  target: string | null;
  untilProved: boolean;
}

/** The location of each facility, counted from 0. */
export type Assignment = Uint32Array;

/** A layout as the engine takes it: an assignment, or the x, y, width and height of each block. */
export type Placed = Assignment | Float64Array;

/** The floor of a problem with areas, or the row of one with lengths. A row has no height. */
export interface Site {
  outline: [width: number, height: number];
  sizes: number[];
  today: number[] | null;
  flows: Floor["flows"];
}

export interface CellPiece {
  kind: "cell";
  table: string;
  row: number;
  column: number;
}

export type Piece =
  | { kind: "text"; text: string }
  | { kind: "verb" }
  | { kind: "setting"; name: string; value: string | null }
  | { kind: "range"; table: string; range: string }
  | { kind: "columns"; table: string; names: string }
  | CellPiece;

export type Message = Piece[];

export interface Excerpt {
  /** What the pieces of messages call this table. */
  table: string;
  size: [rows: number, columns: number];
  rows: string[][];
  /** What chooses each column of the excerpt. */
  column_names: string[];
  is_editable: boolean;
}

export interface RuleKind {
  name: string;
  verb: string;
  isOfPair: boolean;
  hasDistance: boolean;
}

export interface Reading {
  facilities: string[];
  locations: string[];
  /** The first is a summary. */
  notes: Message[];
  /** The reasons to doubt the reading. They are not among the notes. */
  warnings: Message[];
  maximizes: boolean;
  today: number[] | null;
  /** Only where locations have capacities. */
  sizes: number[] | null;
  /** Whether the plot of such locations is their floor. */
  hasFloorPlot: boolean;
  site: Site | null;
  algorithms: string[];
  ruleKinds: RuleKind[];
  tableRules: [first: Message[], count: number];
  fixed: number[];
  conflict: Message | null;
}

export interface Flow {
  from: number;
  to: number;
  amount: number;
}

export interface CostedFlow extends Flow {
  cost: number;
}

export interface Tiles {
  /** In units of a tile's height. */
  centres: [x: number, y: number][];
  width: number;
  notes: string[];
}

export interface Floor {
  tiles: Tiles;
  flows: { shown: Flow[]; count: number; directed: boolean };
}

/** Costs are text, since numbers would round the longest. */
export interface Verdict {
  /** Null if a flow has no way to go. */
  cost: string | null;
  broken: Message[];
  brokenCount: number;
  gain: { on: string; amount: string; percent: number | null } | null;
}

export interface Load {
  load: number;
  capacity: number | null;
  fullness: string;
  isOverloaded: boolean;
  isUnderloaded: boolean;
}

export interface Evaluation extends Verdict {
  isOptimal: boolean;
  bound: string | null;
  gap: number | null;
  shares: number[];
  /** The facilities, from the largest share. */
  ranking: number[];
  costliest: CostedFlow[];
  atFault: number[];
  loads: Load[] | null;
  parts: [name: string, cost: string][];
  /** Where moves have a price: the saving before it. */
  travelSaved: string | null;
}

/** A lower score is a better layout, and a higher score a better bound. */
export type Finding = { score: number; assignment: Placed } | { score: number; bound: string };

export interface Ending {
  stop: string;
  iterations: number;
  seconds: number;
}
