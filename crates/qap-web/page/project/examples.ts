// The worked examples. All their data are invented.

import rooms from "../../../../docs/clinic/rooms.csv";
import today from "../../../../docs/clinic/today.csv";
import trips from "../../../../docs/clinic/trips.csv";
import dinner from "../../../../docs/dinner/dinner.xlsx";
import draft from "../../../../docs/dinner/draft.csv";
import orders from "../../../../docs/warehouse/orders.csv";
import racks from "../../../../docs/warehouse/racks.csv";
import slotting from "../../../../docs/warehouse/today.csv";
import areas from "../../../../docs/workshop/areas.csv";
import blocks from "../../../../docs/workshop/today.csv";
import loads from "../../../../docs/workshop/trips.csv";
import bays from "../../examples/bays.csv";
import machines from "../../examples/machines.csv";
import routes from "../../examples/routes.csv";
import type { DataFile, Table } from "../engine/types";
import { EMPTY, type Project } from "./project";

export interface Example {
  name: string;
  about: string;
  parts: () => Partial<Project>;
}

const table = (role: string, file: string, sheet: string | null = null): Table => ({
  file,
  sheet,
  range: "",
  role,
});

function filesByRole(...all: [role: string, name: string, bytes: Uint8Array][]): Partial<Project> {
  return {
    files: all.map(([, name, bytes]) => ({ name, bytes })),
    tables: all.map(([role, name]) => table(role, name)),
  };
}

/** Tasks that each talk to a few near them in a square, listed in an order that hides this. */
function tasks(side: number): DataFile {
  // Multiplying by a prime shuffles the numbers.
  const name = (task: number) => `Task ${((task * 997) % side ** 2) + 1}`;
  const rows = [];
  for (let task = 0; task < side ** 2; task++) {
    if ((task + 1) % side > 0) rows.push(`${name(task)},${name(task + 1)},${1 + (task % 3)}`);
    if (task + side < side ** 2) rows.push(`${name(task)},${name(task + side)},${1 + (task % 4)}`);
    if (task % 7 < 2 && task + 2 * side + 1 < side ** 2 && (task + 1) % side > 0)
      rows.push(`${name(task)},${name(task + 2 * side + 1)},2`);
  }
  return {
    name: "messages.csv",
    bytes: new TextEncoder().encode(["From,To,Messages", ...rows.sort()].join("\n")),
  };
}

export const EXAMPLES: [Example, ...Example[]] = [
  {
    name: "Clinic",
    about: "Ten departments in twelve rooms, so that people walk less.",
    parts: () => ({
      ...filesByRole(
        ["flow", "trips.csv", trips],
        ["coordinates", "rooms.csv", rooms],
        ["start", "today.csv", today],
      ),
      rules: [
        { kind: "fix", facility: "Reception", target: "Lobby" },
        { kind: "forbid", facility: "X-ray", target: "S2" },
      ],
    }),
  },
  {
    name: "Workshop",
    about: "Nineteen stations, the routes of the products, and a price on each move.",
    parts: () => ({
      ...filesByRole(
        ["flow", "routes.csv", routes],
        ["coordinates", "bays.csv", bays],
        ["start", "today.csv", machines],
      ),
      settings: [
        ["flow_shape", "routes"],
        ["move_cost", "1500"],
      ],
      rules: [
        { kind: "fix", facility: "Goods in", target: "A1" },
        { kind: "fix", facility: "Dispatch", target: "D5" },
      ],
    }),
  },
  {
    name: "Dinner",
    about: "Guests at four tables, each near the people they are close to.",
    parts: () => ({
      files: [
        { name: "dinner.xlsx", bytes: dinner },
        { name: "draft.csv", bytes: draft },
      ],
      tables: [
        table("flow", "dinner.xlsx", "Flow"),
        table("capacity", "dinner.xlsx", "Capacity"),
        table("size", "dinner.xlsx", "Sizes"),
        table("constraints", "dinner.xlsx", "Constraints"),
        table("start", "draft.csv"),
      ],
    }),
  },
  {
    name: "Warehouse",
    about: "Thirty items in twelve bays, and the four moves that shorten the pickers’ walks the most.",
    parts: () => ({
      ...filesByRole(
        ["flow", "orders.csv", orders],
        ["coordinates", "racks.csv", racks],
        ["start", "today.csv", slotting],
      ),
      settings: [
        ["flow_shape", "picks"],
        ["depot", "Dock"],
        ["metric", "aisles"],
        ["capacity", "3"],
        ["max_moves", "4"],
      ],
    }),
  },
  {
    name: "Block plan",
    about: "Eight departments of unequal area in a workshop, around a dock and an aisle.",
    parts: () => ({
      ...filesByRole(
        ["flow", "trips.csv", loads],
        ["area", "areas.csv", areas],
        ["start", "today.csv", blocks],
      ),
      settings: [
        ["floor", "36x20"],
        ["max_aspect", "3"],
      ],
    }),
  },
  {
    name: "Computer",
    about: "2,500 tasks on a grid of processors, to see a large problem.",
    parts: () => ({
      files: [tasks(50)],
      tables: [table("flow", "messages.csv")],
      settings: [["topology", "grid:50x50"]],
    }),
  },
];

export const projectOf = ({ name, parts }: Example): Project => ({
  ...EMPTY,
  name,
  isExample: true,
  ...parts(),
});
