import type { Table } from "../../engine/types";

/** What the engine's messages call each table. A card learns that along with the table's cells. */
export const tableNames = new WeakMap<Table, string>();
