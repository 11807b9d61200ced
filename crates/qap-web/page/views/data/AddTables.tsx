// The three ways to add data: files, pasted cells and a typed table.

import { useState } from "preact/hooks";

import { withTypedTable } from "../../project/tables";
import { change, project } from "../../state/history";
import { isTakingIn, takeInPasted } from "../../state/intake";
import { dialog } from "../../state/shell";
import { Dialog } from "../parts/Dialog";
import { FileButton } from "../parts/FileButton";
import { type Role, ROLES } from "./vocabulary";

export function AddTables() {
  const isFirst = project.value.tables.length === 0;
  return (
    <section class={`drop-zone ${isFirst ? "first" : ""}`} aria-busy={isTakingIn.value}>
      <div>
        <h2>{isTakingIn.value ? "Opening your files…" : "Drop a workbook or some files here"}</h2>
        <p class="muted">
          {project.value.isExample
            ? "Your files will begin a project of their own."
            : "Excel, OpenDocument, CSV or a graph. They stay on this computer."}
        </p>
      </div>
      <div class="row">
        <FileButton isPrimary={isFirst}>Choose files</FileButton>
        <button onClick={() => (dialog.value = "paste")}>Paste cells</button>
        <button onClick={() => (dialog.value = "type")}>Type a table</button>
      </div>
    </section>
  );
}

export function PasteDialog() {
  const [text, setText] = useState("");
  return (
    <Dialog title="Paste cells">
      <label class="field">
        <span>Copy one table from your spreadsheet, with its headings, and paste it here.</span>
        <textarea
          autofocus
          rows={10}
          wrap="off"
          spellcheck={false}
          onInput={(event) => setText(event.currentTarget.value)}
        />
      </label>
      <div class="row">
        <button class="primary" disabled={!text.trim()} onClick={() => takeInPasted(text)}>
          Add the table
        </button>
      </div>
    </Dialog>
  );
}

export function TypeDialog() {
  const add = ({ name, label, headings = [] }: Role) => {
    dialog.value = null;
    change(`add ${label}`, (old) => withTypedTable(old, label, name, [headings]));
    // Once the new card is drawn, typing can begin below its headings.
    setTimeout(
      () => document.querySelector<HTMLElement>(".table-card:last-child [data-cell='1,0']")?.focus(),
      50,
    );
  };
  return (
    <Dialog title="Type a table">
      <div class="choices">
        {ROLES.filter((role) => role.headings).map((role) => (
          <button key={role.name} onClick={() => add(role)}>
            <strong>{role.label}</strong>
            <span>{role.about}</span>
          </button>
        ))}
      </div>
    </Dialog>
  );
}
