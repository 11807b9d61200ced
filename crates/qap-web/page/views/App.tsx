import { useSignal, useSignalEffect } from "@preact/signals";

import { project, redo, undo } from "../state/history";
import { takeIn, takeInPasted } from "../state/intake";
import { putBack } from "../state/moving";
import { announcement, dialog, step } from "../state/shell";
import { DataStep } from "./data/DataStep";
import { PasteDialog, TypeDialog } from "./data/AddTables";
import { Header } from "./Header";
import { LayoutStep } from "./layout/LayoutStep";
import { Notices } from "./Notices";
import { OpenDialog } from "./OpenDialog";
import { useWindowEvent } from "./parts/hooks";
import { ShareStep } from "./share/ShareStep";
import { Welcome } from "./Welcome";

const STEPS = { data: DataStep, layout: LayoutStep, share: ShareStep };
const DIALOGS = { open: OpenDialog, paste: PasteDialog, type: TypeDialog };

const isTextField = (target: EventTarget | null) =>
  target instanceof Element && target.matches("textarea, input:not([type=checkbox])");

export function App() {
  const isDropping = useSignal(false);
  const [Step, Dialog] = [STEPS[step.value], dialog.value && DIALOGS[dialog.value]];
  useSignalEffect(() => {
    document.title = `${project.value.name} · qap layout planner`;
  });

  useWindowEvent("keydown", (event) => {
    if (event.key === "Escape") putBack();
    const key = event.key.toLowerCase();
    // While something is being typed, the keys undo the typing.
    const isTyping = isTextField(event.target) && !(event.target as Element).hasAttribute("data-committed");
    if (!(event.ctrlKey || event.metaKey) || !["z", "y"].includes(key) || isTyping) return;
    event.preventDefault();
    putBack();
    (key === "y" || event.shiftKey ? redo : undo)();
  });
  useWindowEvent("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (step.value !== "data" || isTextField(event.target)) return;
    // A spreadsheet also puts a picture of its cells on the clipboard, so text goes first.
    if (text.trim()) takeInPasted(text);
    else takeIn([...(event.clipboardData?.files ?? [])]);
  });
  useWindowEvent("dragover", (event) => {
    isDropping.value = event.dataTransfer?.types.includes("Files") ?? false;
    if (isDropping.value) event.preventDefault();
  });
  useWindowEvent("dragleave", (event) => {
    if (!event.relatedTarget) isDropping.value = false;
  });
  useWindowEvent("drop", (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    isDropping.value = false;
    if (files.length > 0) event.preventDefault();
    takeIn(files);
  });

  return (
    <>
      <Header />
      <main>
        <Notices />
        {project.value.isExample && step.value === "layout" && <Welcome />}
        <Step />
      </main>
      {Dialog && <Dialog />}
      {isDropping.value && <div class="drop-cover">Drop your files here</div>}
      <div class="unseen" role="status">
        {announcement}
      </div>
    </>
  );
}
