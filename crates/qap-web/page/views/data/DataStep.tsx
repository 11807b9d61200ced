import { project } from "../../state/history";
import { AddTables } from "./AddTables";
import { ReadingPanel } from "./ReadingPanel";
import { Samples } from "./Samples";
import { SettingControl } from "./SettingControl";
import { TableCard } from "./TableCard";
import { PROBLEM_CONTROLS, READING_CONTROLS } from "./vocabulary";

export function DataStep() {
  const groups = [
    ["Settings of the problem", PROBLEM_CONTROLS],
    ["How the tables are read", READING_CONTROLS],
  ] as const;
  return (
    <div class="columns data-step">
      <div class="stack">
        <AddTables />
        {project.value.tables.length === 0 && <Samples />}
        {project.value.tables.map((table, index) => (
          <TableCard key={index} table={table} index={index} />
        ))}
      </div>
      <div class="stack side">
        <ReadingPanel />
        {groups.map(([title, controls]) => (
          <details key={title} class="card">
            <summary>{title}</summary>
            <div class="fields">
              {controls.map((control) => (
                <SettingControl key={control.id} control={control} />
              ))}
            </div>
          </details>
        ))}
      </div>
    </div>
  );
}
