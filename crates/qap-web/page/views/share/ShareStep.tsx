import { useState } from "preact/hooks";

import { Failure } from "../../engine/failure";
import { unusedName } from "../../project/tables";
import { evaluator, placedOf, type Scene, scene } from "../../state/scene";
import { goalOf, running, stopSearch } from "../../state/search";
import { NoProblem } from "../NoProblem";
import { useAnswer } from "../parts/hooks";
import { download, saveProject } from "./download";
import { Report } from "./Report";

export function ShareStep() {
  const shown = scene.value;
  if (!shown) return <NoProblem />;
  if (running.value) {
    return (
      <section class="card stack empty">
        <h2>The search is still running</h2>
        <button class="primary" onClick={stopSearch}>
          Stop and keep the best
        </button>
      </section>
    );
  }
  const [{ project }, assignment] = [shown, placedOf(shown)];
  const save = (format: "csv" | "xlsx" | "svg" | "part") => () =>
    void download(
      ` layout.${format}`,
      evaluator.call(project.files, "write", format, assignment, project.bound),
    );
  const ways: [string, string, () => void][] = [
    ["Print", "This report, on paper or as a PDF.", () => print()],
    ["Workbook", "The layout and its costs, for Excel.", save("xlsx")],
    ["CSV", "The layout, for other programs. Excel may garble its accents.", save("csv")],
    ["Picture", "An SVG drawing, for slides.", save("svg")],
    ["Partition file", "A location's number on each line, as METIS writes it.", save("part")],
    ["Project file", "The data, rules and layout, to open here again.", saveProject],
  ];
  return (
    <div class="columns share-step">
      <Report scene={shown} />
      <div class="stack side">
        <section class="card stack" aria-labelledby="save-title">
          <h2 id="save-title">Print or save</h2>
          <div class="choices">
            {ways
              .filter(([name]) => !shown.blocks || name !== "Partition file")
              .map(([name, about, act]) => (
                <button key={name} onClick={act}>
                  <strong>{name}</strong>
                  <span>{about}</span>
                </button>
              ))}
          </div>
        </section>
        <Command scene={shown} />
      </div>
    </div>
  );
}

function Line({ text }: { text: string }) {
  return (
    <pre tabIndex={0}>
      {text.length > 2_000
        ? text
        : text.split(/(?<= )(?=--)/).map((part, index) => <span key={index}>{part}</span>)}
    </pre>
  );
}

function Command({ scene }: { scene: Scene }) {
  const [{ project }, assignment] = [scene, placedOf(scene)];
  const [copied, setCopied] = useState("");
  const layoutFile = unusedName(project, "layout", ".csv");
  const lines = useAnswer(
    () => evaluator.call(project.files, "commandLines", goalOf(project), layoutFile),
    [project],
  );
  if (!lines) return null;
  const copy = (text: string) =>
    Promise.resolve()
      .then(() => navigator.clipboard.writeText(text))
      .then(
        () => setCopied("Copied."),
        () => setCopied("The browser did not allow that. Select the command, and copy it."),
      );
  return (
    <section class="card stack" aria-labelledby="command-title">
      <h2 id="command-title">The same with the qap command</h2>
      {lines instanceof Failure ? (
        <p class="callout bad">{lines.message}</p>
      ) : (
        <>
          <p class="muted">In bash or zsh, beside its files, this solves the problem:</p>
          <Line text={lines[0]} />
          <p class="muted">And this costs your layout:</p>
          <Line text={lines[1]} />
          <div class="row">
            <button onClick={() => void copy(lines[0])}>Copy the first</button>
            <button
              onClick={() =>
                void download(
                  " files.zip",
                  evaluator.call(project.files, "commandFiles", assignment, layoutFile),
                )
              }
            >
              Save its files
            </button>
            <span class="muted" role="status">
              {copied}
            </span>
          </div>
        </>
      )}
    </section>
  );
}
