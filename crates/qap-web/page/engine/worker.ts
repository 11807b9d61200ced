// Runs in each worker, and turns messages into calls of the Rust engine.

import { Engine, initSync } from "#wasm";

import type * as T from "./types";

export type Methods = ReturnType<typeof methodsOf>;

export type ToWorker =
  | { module: WebAssembly.Module }
  | { id: number; files: T.DataFile[] | null; method: keyof Methods; parameters: unknown[] };

export type FromWorker =
  | { finding: T.Finding }
  | { id: number; result: unknown; memory: number }
  | { id: number; refusal: { message: T.Message; notes: T.Message[] } }
  | { id: number; crash: string; isOutOfMemory: boolean };

type Pair = [number, number];

const json = JSON.stringify;
const numbers = (layout: T.Placed) => new Float64Array(layout);
const send = (message: FromWorker) => postMessage(message);

function methodsOf(engine: Engine) {
  return {
    proposeRoles: (names: string[], taken: string[]) =>
      JSON.parse(engine.propose_roles(names, taken)) as T.Table[],
    excerpt: (table: T.Table, encoding: string | undefined, corner: Pair, most: Pair) =>
      JSON.parse(engine.excerpt(json(table), encoding, json([corner, most]))) as T.Excerpt,
    read: (statement: T.Statement) => JSON.parse(engine.read(json(statement))) as T.Reading,
    floor: () => JSON.parse(engine.floor()) as T.Floor,
    complete: (wishes: Int32Array): T.Assignment => engine.complete(wishes),
    completeBlocks: (wishes: Float64Array): T.Placed => engine.complete_blocks(wishes),
    exchange: (blocks: T.Placed, first: number, second: number): T.Placed =>
      engine.exchange(numbers(blocks), first, second),
    evaluate: (assignment: T.Placed, bound: string | null) =>
      JSON.parse(engine.evaluate(numbers(assignment), bound)) as T.Evaluation,
    compare: (after: T.Placed, before: T.Placed) =>
      JSON.parse(engine.compare(numbers(after), numbers(before))) as T.Verdict,
    partners: (assignment: T.Placed, facility: number) =>
      JSON.parse(engine.partners(numbers(assignment), facility)) as T.CostedFlow[],
    write: (format: "csv" | "xlsx" | "svg" | "part", assignment: T.Placed, bound: string | null) =>
      engine.write(format, numbers(assignment), bound),
    commandLines: (goal: T.Goal, layoutFile: string) =>
      JSON.parse(engine.command_lines(json(goal), layoutFile)) as [solve: string, evaluate: string],
    commandFiles: (assignment: T.Placed, layoutFile: string) =>
      engine.command_files(numbers(assignment), layoutFile),
    search: (statement: T.Statement, goal: T.Goal, layout: T.Placed | null) =>
      JSON.parse(engine.search(json(statement), json(goal), layout && numbers(layout))) as T.Ending,
  };
}

function replaceFiles(engine: Engine, files: T.DataFile[]): void {
  engine.forget_files();
  for (const file of files) {
    if ("bytes" in file) engine.add_file(file.name, file.bytes);
    else engine.add_rows(file.name, json(file.rows));
  }
}

let running: { engine: Engine; memory: WebAssembly.Memory } | undefined;
let panic: string | undefined;

// The Rust calls these. An assignment is a view of all its memory, so only a copy is sent.
Object.assign(globalThis, {
  qapFoundLayout: (score: number, at: T.Placed) => send({ finding: { score, assignment: at.slice() } }),
  qapFoundBound: (score: number, bound: string) => send({ finding: { score, bound } }),
  qapPanicked: (cause: string) => (panic = cause),
});

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) {
    running = { memory: initSync({ module: data.module }).memory, engine: new Engine() };
    return;
  }
  if (!running) return;
  const { id, files, method, parameters } = data;
  try {
    if (files) replaceFiles(running.engine, files);
    const result = (methodsOf(running.engine)[method] as (...all: unknown[]) => unknown)(...parameters);
    send({ id, result, memory: running.memory.buffer.byteLength });
  } catch (thrown) {
    if (typeof thrown === "string") {
      send({ id, refusal: JSON.parse(thrown) as { message: T.Message; notes: T.Message[] } });
    } else {
      // Rust stops without a panic when it cannot get memory, and with this one when it could never address so much.
      const isOutOfMemory = panic?.includes("capacity overflow") ?? !(thrown instanceof TypeError);
      send({ id, crash: panic ?? String(thrown), isOutOfMemory });
    }
  }
};
