import { amend, nextRedo, nextUndo, project, redo, undo } from "../state/history";
import { keeping } from "../state/keeping";
import { dialog, step, type StepName } from "../state/shell";
import { IconButton } from "./parts/Icon";
import { TextInput } from "./parts/TextInput";
import { saveProject } from "./share/download";

const STEPS: [StepName, string][] = [
  ["data", "Data"],
  ["layout", "Layout"],
  ["share", "Share"],
];

const KEEPING = {
  none: "",
  writing: "Kept in this browser",
  kept: "Kept in this browser",
  failed: "Not kept: save a file",
};

export function Header() {
  return (
    <header class="header">
      <h1>
        <svg viewBox="0 0 16 16" aria-hidden="true">
          <path d="M1 1h6v6H1zM9 9h6v6H9z" />
          <path opacity=".4" d="M9 1h6v6H9zM1 9h6v6H1z" />
        </svg>
        <span>qap</span>
        <span class="unseen"> layout planner</span>
      </h1>
      <TextInput
        class="project-name"
        aria-label="Project name"
        value={project.value.name}
        onCommit={(name) => amend((old) => ({ ...old, name: name.trim() || old.name }))}
      />
      <nav aria-label="Steps">
        {STEPS.map(([name, label], index) => (
          <button
            key={name}
            aria-current={step.value === name ? "step" : undefined}
            onClick={() => (step.value = name)}
          >
            <span aria-hidden="true">{index + 1}</span>
            {label}
          </button>
        ))}
      </nav>
      <div class="header-tools">
        <span class={`keeping ${keeping.value}`}>{KEEPING[keeping.value]}</span>
        <IconButton
          icon="undo"
          label={`Undo ${nextUndo.value ?? ""}`.trim()}
          disabled={!nextUndo.value}
          onClick={undo}
        />
        <IconButton
          icon="redo"
          label={`Redo ${nextRedo.value ?? ""}`.trim()}
          disabled={!nextRedo.value}
          onClick={redo}
        />
        <button onClick={() => (dialog.value = "open")}>Open</button>
        <button onClick={saveProject}>Save</button>
      </div>
    </header>
  );
}
