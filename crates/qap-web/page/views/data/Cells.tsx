// A table's cells, as in a spreadsheet.

import { useEffect, useRef, useState } from "preact/hooks";

import type { CellPiece, Message } from "../../engine/types";
import { columnName } from "../../format";
import { cellsOf } from "../../state/intake";
import { notify, soughtCell } from "../../state/shell";
import { TextInput } from "../parts/TextInput";
import { type Choosing, ColumnChoice } from "./ColumnChoice";
import { plainText } from "./Message";

export interface Mark extends CellPiece {
  message: Message;
  isError: boolean;
}

interface Props {
  title: string;
  rows: string[][];
  /** The row and the column at which `rows` begin. */
  corner: [number, number];
  marks: Mark[];
  sought: CellPiece | null;
  choosing?: Choosing;
  onEdit?: (rows: string[][]) => void;
}

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index);
const widthOf = (rows: string[][]) => Math.max(0, ...rows.map((row) => row.length));

/** Lays `block` over `rows`. Empty rows and columns at the end are dropped, since the reader would count them. */
function overlaid(rows: string[][], block: string[][], top: number, left: number): string[][] {
  const text = (row: number, column: number) =>
    block[row - top]?.[column - left] ?? rows[row]?.[column] ?? "";
  const [height, width] = [
    Math.max(rows.length, top + block.length),
    Math.max(widthOf(rows), left + widthOf(block)),
  ];
  const all = upTo(height).map((row) => upTo(width).map((column) => text(row, column)));
  const used = Math.max(0, ...all.map((row) => row.findLastIndex(Boolean) + 1));
  return all.slice(0, all.findLastIndex((row) => row.some(Boolean)) + 1).map((row) => row.slice(0, used));
}

export function Cells({ title, rows, corner: [top, left], marks, sought, choosing, onEdit }: Props) {
  const box = useRef<HTMLDivElement>(null);
  const [activeRow, setActiveRow] = useState(0);
  /** Enter returns to the column from which Tab has moved on. */
  const returnColumn = useRef<number | null>(null);
  const cellAt = (row: number, column: number) =>
    box.current?.querySelector<HTMLElement>(`[data-cell="${row},${column}"]`);
  // An empty row and column leave room to add more. A second row is there for Enter to move to.
  const [height, width] = onEdit
    ? [Math.max(rows.length, activeRow) + 2, widthOf(rows) + 1]
    : [rows.length, widthOf(rows)];

  useEffect(() => {
    const cell = sought && cellAt(sought.row, sought.column);
    if (!cell) return;
    cell.scrollIntoView({ block: "center", inline: "center" });
    cell.focus();
    soughtCell.value = null;
  }, [sought, rows]);

  const error = marks.find((mark) => mark.isError);
  useEffect(() => {
    const [frame, cell] = [box.current, error && cellAt(error.row, error.column)?.closest("td")];
    if (!frame || !cell || frame.contains(document.activeElement)) return;
    // Not scrollIntoView, which would move the whole page.
    const start = (at: number, size: number, room: number) =>
      at + size <= room ? 0 : at + size / 2 - room / 2;
    frame.scrollTo(
      start(cell.offsetLeft, cell.offsetWidth, frame.clientWidth),
      start(cell.offsetTop, cell.offsetHeight, frame.clientHeight),
    );
  }, [error?.row, error?.column, top, left]);

  function moveOn(event: KeyboardEvent, field: HTMLInputElement, row: number, column: number): void {
    const { selectionStart: start, selectionEnd: end, value } = field;
    const targets: Record<string, [number, number] | false> = {
      Enter: [row + 1, returnColumn.current ?? column],
      ArrowDown: [row + 1, column],
      ArrowUp: [row - 1, column],
      ArrowLeft: start === 0 && [row, column - 1],
      ArrowRight: end === value.length && [row, column + 1],
    };
    const target = !event.isComposing && !event.shiftKey && targets[event.key];
    if (event.key === "Tab") returnColumn.current ??= column;
    if (!target) return;
    event.preventDefault();
    returnColumn.current = null;
    cellAt(...target)?.focus();
  }

  function paste(event: ClipboardEvent, row: number, column: number): void {
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (!/[\t\n\r]/.test(text)) return;
    event.preventDefault();
    cellsOf(text).then(
      (block) => onEdit?.(overlaid(rows, block, row, column)),
      (thrown: unknown) => notify((thrown as Error).message),
    );
  }

  function cell(row: number, column: number) {
    const text = rows[row]?.[column] ?? "";
    const mark = marks.find((it) => it.row === top + row && it.column === left + column);
    const [kind, tip] = mark ? [mark.isError ? "error" : "noted", plainText(mark.message)] : [];
    const address = `${top + row},${left + column}`;
    return onEdit ? (
      <td key={column} class={kind} data-text={text.slice(0, 40)}>
        <TextInput
          value={text}
          size={1}
          title={tip}
          data-cell={address}
          aria-label={`${columnName(column)}${row + 1}`}
          aria-invalid={mark?.isError}
          tabIndex={row === Math.min(activeRow, height - 1) ? 0 : -1}
          onFocus={(event) => {
            setActiveRow(row);
            event.currentTarget.select();
          }}
          onPointerDown={() => (returnColumn.current = null)}
          onKeyDown={(event) => moveOn(event, event.currentTarget, row, column)}
          onPaste={(event) => paste(event, row, column)}
          onCommit={(typed) => onEdit(overlaid(rows, [[typed]], row, column))}
        />
      </td>
    ) : (
      <td key={column} class={kind} title={tip} data-cell={address} tabIndex={mark && -1}>
        {text.slice(0, 80)}
      </td>
    );
  }

  return (
    <div
      ref={box}
      class={`cells ${onEdit ? "editable" : ""}`}
      role="group"
      aria-label={`Cells of ${title}`}
      tabIndex={onEdit ? undefined : 0}
    >
      <table>
        <thead>
          <tr>
            <td />
            {upTo(width).map((column) => (
              <th key={column} scope="col">
                {columnName(left + column)}
                {choosing && <ColumnChoice {...choosing} index={column} column={left + column} />}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {upTo(height).map((row) => (
            <tr key={row}>
              <th scope="row">{top + row + 1}</th>
              {upTo(width).map((column) => cell(row, column))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
