// Changes to a project's files and tables.

import type { DataFile, Table } from "../engine/types";
import { type Project, restated, valuesOf } from "./project";

export const hasRole = (tables: Table[], ...roles: string[]): boolean =>
  tables.some(({ role }) => role !== null && roles.includes(role));

export const isFurther = (role: string): boolean => role.startsWith("further_");

export const hasFlows = (project: Project): boolean =>
  hasRole(project.tables, "flow", "further_flow", "instance") || valuesOf(project, "instance").length > 0;

/** Costs at locations, groups or sizes name things to place, even without flows. */
export const statesProblem = (project: Project): boolean =>
  hasFlows(project) || hasRole(project.tables, "linear", "groups", "size", "constraints");

export const hasLocations = (project: Project): boolean =>
  hasRole(project.tables, "distance", "coordinates", "capacity", "locations", "area", "length", "instance") ||
  project.settings.some(([name]) => name === "topology" || name === "instance");

export const stemOf = (name: string): string => name.replace(/(?<=.)\.[^.]*$/, "");

/** A name that every system can give to a file. */
export const safeName = (name: string): string => name.replace(/[\p{Cc}/\\:*?"<>|]|^\.+$/gu, "_") || "_";

export function unusedName(project: Project, stem: string, extension: string): string {
  for (let number = 1; ; number++) {
    const name = safeName(number === 1 ? stem : `${stem} ${number}`) + extension;
    if (!project.files.some((file) => file.name.toLowerCase() === name.toLowerCase())) return name;
  }
}

/** Files that no table names are dropped. */
export function withTables(project: Project, tables: Table[], newFiles: DataFile[] = []): Project {
  const kept = project.files.filter((file) => !newFiles.some(({ name }) => name === file.name));
  const files = [...kept, ...newFiles].filter((file) => tables.some((table) => table.file === file.name));
  return restated(project, { tables, files });
}

/** A table that had this role takes the other's old one, since only the further roles have several tables. */
export function withRole(project: Project, index: number, role: string | null): Project {
  const old = project.tables[index]?.role ?? null;
  const roleOf = (table: Table, at: number) =>
    at === index ? role : role && table.role === role && !isFurther(role) ? old : table.role;
  const tables = project.tables.map((table, at) => ({ ...table, role: roleOf(table, at) }));
  // A setting of the same name, such as one capacity for all, would hide the table.
  return restated(project, { tables, settings: project.settings.filter(([name]) => name !== role) });
}

export const withTable = (project: Project, index: number, changes: Partial<Table>): Project =>
  restated(project, {
    tables: project.tables.map((table, at) => (at === index ? { ...table, ...changes } : table)),
  });

export const withRange = (project: Project, index: number, range: string): Project =>
  withTable(project, index, { range });

export const withColumns = (project: Project, index: number, columns: string): Project =>
  withTable(project, index, { columns });

/** A second table of the same file or sheet, for another range of it. */
export function withPart(project: Project, index: number, range: string): Project {
  const table = project.tables[index];
  const role = !hasFlows(project) ? "flow" : !hasLocations(project) ? "distance" : null;
  return table
    ? withTables(project, project.tables.toSpliced(index + 1, 0, { ...table, range, columns: "", role }))
    : project;
}

export function withTypedTable(project: Project, stem: string, role: string, rows: string[][]): Project {
  const name = unusedName(project, stem, ".tsv");
  const tables = [...project.tables, { file: name, sheet: null, range: "", role: null }];
  return withRole(withTables(project, tables, [{ name, rows }]), tables.length - 1, role);
}

export const editedStem = ({ file, sheet }: Table): string => safeName(`${sheet ?? stemOf(file)} (edited)`);

/** A file or a sheet that is edited becomes a typed table, and the user's own file stays as it is. */
export function withCells(project: Project, index: number, rows: string[][]): Project {
  const edited = project.tables[index];
  if (!edited) return project;
  const isTyped = project.files.some((file) => file.name === edited.file && "rows" in file);
  const name = isTyped ? edited.file : unusedName(project, editedStem(edited), ".tsv");
  const tables = project.tables.map((table) =>
    table.file === edited.file && table.sheet === edited.sheet
      ? { ...table, file: name, sheet: null }
      : table,
  );
  return withTables(project, tables, [{ name, rows }]);
}
