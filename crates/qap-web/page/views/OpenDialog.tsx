import { useSignal } from "@preact/signals";
import { useEffect } from "preact/hooks";

import { EXAMPLES, projectOf } from "../project/examples";
import { EMPTY } from "../project/project";
import { forget, type Kept, listKept } from "../project/storage";
import { clearKept, isOpen, open, openKept } from "../state/keeping";
import { notify } from "../state/shell";
import { Dialog } from "./parts/Dialog";
import { FileButton } from "./parts/FileButton";
import { IconButton } from "./parts/Icon";

export function OpenDialog() {
  return (
    <Dialog title="Open">
      <div class="row">
        <button onClick={() => open(EMPTY)}>New project</button>
        <FileButton>Open a project file</FileButton>
      </div>
      <h3>Examples</h3>
      <div class="choices">
        {EXAMPLES.map((example) => (
          <button key={example.name} onClick={() => open(projectOf(example))}>
            <strong>{example.name}</strong>
            <span>{example.about}</span>
          </button>
        ))}
      </div>
      <h3>Kept in this browser</h3>
      <KeptProjects />
    </Dialog>
  );
}

function KeptProjects() {
  const [kept, isAsking] = [useSignal<Kept[]>([]), useSignal(false)];
  const list = async () => (kept.value = await listKept().catch(() => []));
  const complain = () => notify("The browser did not clear its storage. Its own settings for site data can.");
  useEffect(() => void list(), []);
  if (kept.value.length === 0)
    return <p class="muted">Nothing is kept. A project is kept here as soon as you change it.</p>;
  return (
    <>
      <ul class="lines">
        {kept.value.map((entry) => (
          <li key={entry.id}>
            <button class="link" onClick={() => void openKept(entry)}>
              {entry.name}
            </button>
            <span class="muted">
              {new Date(entry.savedAt).toLocaleString([], { dateStyle: "medium", timeStyle: "short" })}
            </span>
            {isOpen(entry) ? (
              <span class="badge">Open</span>
            ) : (
              <IconButton
                icon="close"
                label={`Delete ${entry.name}`}
                onClick={() => void forget(entry.id).then(list, complain)}
              />
            )}
          </li>
        ))}
      </ul>
      <div class="row">
        {isAsking.value && <p>This deletes the open project too, and cannot be undone.</p>}
        <button
          class="danger"
          onClick={() => (isAsking.value ? void clearKept().catch(complain) : (isAsking.value = true))}
        >
          {isAsking.value ? "Yes, clear everything" : "Clear everything"}
        </button>
      </div>
    </>
  );
}
