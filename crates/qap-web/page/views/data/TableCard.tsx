import { useEffect, useState } from "preact/hooks";

import { Failure } from "../../engine/failure";
import type { Excerpt, Table } from "../../engine/types";
import { count } from "../../format";
import { valuesOf } from "../../project/project";
import {
  hasRole,
  withCells,
  withColumns,
  withPart,
  withRange,
  withRole,
  withTable,
  withTables,
} from "../../project/tables";
import { change, project } from "../../state/history";
import { surveyor } from "../../state/intake";
import { failure, scene } from "../../state/scene";
import { soughtCell } from "../../state/shell";
import { useAnswer } from "../parts/hooks";
import { IconButton } from "../parts/Icon";
import { TextInput } from "../parts/TextInput";
import { Cells, type Mark } from "./Cells";
import { cellOf, Message, plainText } from "./Message";
import { SettingControl } from "./SettingControl";
import { tableNames } from "./tableNames";
import { CONTROLS, ROLES, shapesOf } from "./vocabulary";

type Pair = [number, number];

/** A table can be edited up to this many rows and columns, and this many cells. */
const MOST: Pair = [400, 40];
const MOST_CELLS = 1_600;
/** Of a larger one, this many rows and columns are shown. */
const WINDOW: Pair = [20, 40];

const isSmall = (rows: string[][]) =>
  rows.length * Math.max(0, ...rows.map((row) => row.length)) <= MOST_CELLS;

/** The cells that the reader's error and notes name. */
function marksOn(name: string | undefined): Mark[] {
  const fault = failure.value;
  const messages = fault
    ? [fault.pieces, ...fault.notes]
    : [...(scene.value?.reading.warnings ?? []), ...(scene.value?.reading.notes ?? [])];
  return messages.flatMap((message) => {
    const cell = cellOf(message);
    return cell && cell.table === name ? [{ ...cell, message, isError: message === fault?.pieces }] : [];
  });
}

export function TableCard({ table, index }: { table: Table; index: number }) {
  const { files } = project.value;
  const [file, [encoding]] = [
    files.find(({ name }) => name === table.file),
    valuesOf(project.value, "encoding"),
  ];
  const [corner, setCorner] = useState<Pair>([0, 0]);
  const answer = useAnswer(
    async () => ({ corner, ...(await surveyor.call(files, "excerpt", table, encoding, corner, MOST)) }),
    [file, table.sheet, encoding, ...corner],
  );
  const excerpt = answer instanceof Failure ? undefined : answer;
  if (excerpt) tableNames.set(table, excerpt.table);

  const whole = file && "rows" in file ? file.rows : excerpt?.is_editable ? excerpt.rows : undefined;
  const editable = whole && whole.length <= MOST[0] && isSmall(whole) ? whole : undefined;
  const marks = marksOn(excerpt?.table);
  const error = marks.find((mark) => mark.isError);
  const sought = soughtCell.value?.table === excerpt?.table ? soughtCell.value : null;
  const wanted = editable ? null : (sought ?? error);
  useEffect(() => {
    const around = (at: number, axis: 0 | 1) => (at < WINDOW[axis] ? 0 : at - 3);
    if (wanted) setCorner([around(wanted.row, 0), around(wanted.column, 1)]);
    else if (editable || excerpt?.rows.length === 0) setCorner([0, 0]);
  }, [wanted?.row, wanted?.column, !editable, file]);

  const title = table.sheet === null ? table.file : `${table.file}: ${table.sheet}`;
  const shown = editable ?? excerpt?.rows.slice(0, WINDOW[0]).map((row) => row.slice(0, WINDOW[1]));
  return (
    <section
      class={`card stack table-card ${table.role ? "" : "unused"}`}
      aria-label={`${title} ${table.range}`.trim()}
    >
      <div class="heading">
        <h2>{title}</h2>
        <span class="muted">{excerpt && describeSize(excerpt, !!editable)}</span>
        <IconButton
          icon="close"
          label={`Remove ${title}`}
          onClick={() => change(`remove ${title}`, (old) => withTables(old, old.tables.toSpliced(index, 1)))}
        />
      </div>
      <Choices table={table} index={index} isGraph={excerpt?.table === ""} />
      {answer instanceof Failure && <p class="callout bad">{plainText(answer.pieces)}</p>}
      {shown && (editable ?? shown.length > 0) && !(answer instanceof Failure) && (
        <Cells
          title={title}
          rows={shown}
          corner={editable || !excerpt ? [0, 0] : excerpt.corner}
          marks={marks}
          sought={sought}
          choosing={
            excerpt && table.role
              ? {
                  names: excerpt.column_names,
                  chosen: table.columns ?? "",
                  onChoose: (columns) =>
                    change(`choose columns of ${title}`, (old) => withColumns(old, index, columns)),
                }
              : undefined
          }
          onEdit={editable && ((rows) => change(`edit ${title}`, (old) => withCells(old, index, rows)))}
        />
      )}
      {error && (
        <div class="callout bad">
          <Message message={error.message} />
        </div>
      )}
    </section>
  );
}

function describeSize({ size: [rows, columns], table }: Excerpt, isEditable: boolean): string {
  if (!table) return `A graph of ${count(rows, "node")}`;
  return `${count(rows, "row")}, ${count(columns, "column")}${isEditable ? "" : ". Correct a table this large in its file."}`;
}

/** A graph file may hold the sizes as well as the flows. */
function Choices({ table, index, isGraph }: { table: Table; index: number; isGraph: boolean }) {
  const role = ROLES.find(({ name }) => name === table.role);
  const setRole = (name: string) =>
    change(`change what ${table.file} is`, (old) => withRole(old, index, name || null));
  const setRange = (range: string) =>
    change(`change the cells of ${table.file}`, (old) => withRange(old, index, range.trim()));
  return (
    <div class="row bottom">
      <label class="field role">
        <span>This table is</span>
        <select value={table.role ?? ""} onChange={(event) => setRole(event.currentTarget.value)}>
          {ROLES.filter(({ name }) => name !== "instance" || table.sheet === null).map(({ name, label }) => (
            <option key={name} value={name}>
              {label}
            </option>
          ))}
          <option value="">Not used</option>
        </select>
      </label>
      {CONTROLS.filter(({ id }) => role?.controls?.includes(id)).map((control) => (
        <SettingControl key={control.id} control={control} />
      ))}
      <TermChoices table={table} index={index} />
      <label class="field range">
        <span>Cells to read</span>
        <TextInput value={table.range} placeholder="All, or A1:H9" onCommit={setRange} />
      </label>
      {table.columns && (
        <button
          onClick={() => change(`read all columns of ${table.file}`, (old) => withColumns(old, index, ""))}
        >
          Read all columns
        </button>
      )}
      {(table.range || table.columns || isGraph || table.role === "flow") && (
        <button onClick={() => change(`add a part of ${table.file}`, (old) => withPart(old, index, ""))}>
          {table.range ? "Read other cells too" : "Use it twice"}
        </button>
      )}
    </div>
  );
}

/** With several terms, each table of flows has a weight, and each further table a shape. */
function TermChoices({ table, index }: { table: Table; index: number }) {
  const set = (what: string, changes: Partial<Table>) =>
    change(`change the ${what} of ${table.file}`, (old) => withTable(old, index, changes));
  const shapes = shapesOf(table.role ?? "");
  const isWeighted =
    hasRole([table], "flow", "further_flow") &&
    (!!table.weight || hasRole(project.value.tables, "further_flow"));
  return (
    <>
      {shapes.length > 0 && (
        <label class="field">
          <span>Its shape</span>
          <select
            value={table.shape ?? ""}
            onChange={(event) => set("shape", { shape: event.currentTarget.value })}
          >
            {shapes.map(([value, words]) => (
              <option key={value} value={value}>
                {words}
              </option>
            ))}
          </select>
        </label>
      )}
      {isWeighted && (
        <label class="field range">
          <span>Weight</span>
          <TextInput
            value={table.weight ?? ""}
            placeholder="1"
            onCommit={(weight) => set("weight", { weight: weight.trim() })}
          />
        </label>
      )}
    </>
  );
}
