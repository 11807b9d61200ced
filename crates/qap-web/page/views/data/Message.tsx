// A message of the engine. Where the command would name a flag, this has a control.

import type { CellPiece, Message as Pieces, Piece } from "../../engine/types";
import { withValues } from "../../project/project";
import { withColumns, withPart, withRange, withRole } from "../../project/tables";
import { change, project } from "../../state/history";
import { dialog, soughtCell, step } from "../../state/shell";
import { SettingControl, setControl } from "./SettingControl";
import { tableNames } from "./tableNames";
import { controlFor, ROLES } from "./vocabulary";

/** The command's user passes a flag, but this one presses a button. */
const VERB = "choose";

const roleOf = (name: string) => ROLES.find((role) => role.name === name);

export const cellOf = (message: Pieces): CellPiece | undefined =>
  message.find((piece) => piece.kind === "cell");

/** For where there is no room for controls, or no use. */
export function plainText(message: Pieces): string {
  const text = (piece: Piece) => {
    if (piece.kind === "verb") return VERB;
    if (piece.kind === "setting")
      return roleOf(piece.name)?.label ?? controlFor(piece.name, piece.value)?.label ?? "\0";
    return piece.kind === "text"
      ? piece.text
      : piece.kind === "range"
        ? piece.range
        : piece.kind === "columns"
          ? `the columns ${piece.names}`
          : "";
  };
  // "\0" stands for the flag of a rule that was added on the page. In brackets it cites a source, and is dropped.
  return message
    .map(text)
    .join("")
    .replace(/ \(\0\)/g, "")
    .replace(/\0/g, "the rule");
}

function chooseRange(name: string, range: string): void {
  const indices = project.value.tables.flatMap((table, index) =>
    tableNames.get(table) === name ? [index] : [],
  );
  const whole = indices.find((index) => project.value.tables[index]?.range === "");
  change(`read cells ${range}`, (old) =>
    whole === undefined ? withPart(old, indices[0] ?? -1, range) : withRange(old, whole, range),
  );
}

/** Advice that names columns also says how to read them, so one press follows all of it. */
function chooseColumns(name: string, columns: string, advice: Pieces): void {
  const index = project.value.tables.findIndex((table) => tableNames.get(table) === name);
  const next = advice
    .slice(advice.findIndex((piece) => piece.kind === "columns"))
    .find((piece) => piece.kind === "setting");
  change(`read the columns ${columns}`, (old) => {
    const chosen = withColumns(old, index, columns);
    if (!next) return chosen;
    return next.value === null
      ? withRole(chosen, index, next.name)
      : withValues(chosen, next.name, [next.value]);
  });
}

function seek(cell: CellPiece): void {
  step.value = "data";
  soughtCell.value = { ...cell };
}

function Part({ piece, message }: { piece: Piece; message: Pieces }) {
  if (piece.kind === "text") return <>{piece.text}</>;
  if (piece.kind === "verb") return <>{VERB}</>;
  if (piece.kind === "cell") return null;
  if (piece.kind === "columns") {
    return (
      <button class="inline" onClick={() => chooseColumns(piece.table, piece.names, message)}>
        the columns {piece.names}
      </button>
    );
  }
  if (piece.kind === "range") {
    return (
      <button class="inline" onClick={() => chooseRange(piece.table, piece.range)}>
        {piece.range}
      </button>
    );
  }
  const { name, value } = piece;
  const [control, role] = [controlFor(name, value), roleOf(name)];
  if (control && value !== null) {
    return (
      <button class="inline" onClick={() => setControl(control, [value])}>
        {control.label}: {control.choices?.find(([choice]) => choice === value)?.[1].toLowerCase() ?? value}
      </button>
    );
  }
  if (role?.headings) {
    return (
      <button class="inline" onClick={() => ([step.value, dialog.value] = ["data", "type"])}>
        {role.label}
      </button>
    );
  }
  return (
    <>
      {control
        ? `“${control.label}”`
        : name === "time_limit"
          ? "a time limit under “Search settings”"
          : "your rule"}
    </>
  );
}

export function Message({ message }: { message: Pieces }) {
  const named = message.flatMap((piece) =>
    piece.kind === "setting" && piece.value === null ? (controlFor(piece.name, null) ?? []) : [],
  );
  const cell = cellOf(message);
  return (
    <div class="message">
      <p>
        {message.map((piece, index) => (
          <Part key={index} piece={piece} message={message} />
        ))}{" "}
        {cell && (
          <button class="link" onClick={() => seek(cell)}>
            Show the cell
          </button>
        )}
      </p>
      {[...new Set(named)].map((control) => (
        <SettingControl key={control.id} control={control} />
      ))}
    </div>
  );
}
