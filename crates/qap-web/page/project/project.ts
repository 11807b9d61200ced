// Everything that a user has stated or found. A project is never changed in place, so that undo can keep old ones.

import type { DataFile, Goal, Rule, Statement } from "../engine/types";

/** By name, so that it outlives changes to the data. The two lists are parallel. */
export interface Layout {
  facilities: string[];
  locations: string[];
}

/** Without a number of threads, every core is used. */
export type SearchSettings = Omit<Goal, "threads"> & { threads: number | null };

export interface Project extends Statement {
  name: string;
  /** Files that are dropped on an example begin a project of their own. */
  isExample: boolean;
  files: DataFile[];
  layout: Layout | null;
  /** No layout of the problem as it is stated now is better than this. */
  bound: string | null;
  search: SearchSettings;
}

export const EMPTY: Project = {
  name: "Untitled",
  isExample: false,
  files: [],
  tables: [],
  settings: [],
  rules: [],
  layout: null,
  bound: null,
  search: {
    algorithm: "auto",
    seed: 1,
    threads: null,
    timeLimit: null,
    iterations: null,
    target: null,
    untilProved: false,
  },
};

export const statementOf = ({ tables, settings, rules }: Project): Statement => ({ tables, settings, rules });

export const hasSameData = (a: Project, b: Project): boolean =>
  a.files === b.files && a.tables === b.tables && a.settings === b.settings;

export const isSameProblem = (a: Project, b: Project): boolean => hasSameData(a, b) && a.rules === b.rules;

/** Changes the problem. The bound held only for the old one, so it is dropped. */
export const restated = (project: Project, changes: Partial<Project>): Project => ({
  ...project,
  ...changes,
  bound: null,
});

export const valuesOf = (project: Project, setting: string): string[] =>
  project.settings.filter(([name]) => name === setting).map(([, value]) => value);

export function withValues(project: Project, setting: string, values: string[]): Project {
  const others = project.settings.filter(([name]) => name !== setting);
  return restated(project, { settings: others.concat(values.map((value) => [setting, value])) });
}

export const isLock = (rule: Rule): boolean => rule.kind === "fix";

/** A lock only rules layouts out, so the bound still holds. */
export function withRules(project: Project, rules: Rule[]): Project {
  const key = ({ kind, facility, target, distance }: Rule) =>
    JSON.stringify([kind, facility, target, distance]);
  const known = new Set(project.rules.map(key));
  const all = project.rules.concat(rules.filter((rule) => !known.has(key(rule))));
  return rules.every(isLock) ? { ...project, rules: all } : restated(project, { rules: all });
}

export const withoutRules = (project: Project, isRemoved: (rule: Rule) => boolean): Project =>
  restated(project, { rules: project.rules.filter((rule) => !isRemoved(rule)) });
