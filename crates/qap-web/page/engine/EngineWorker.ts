import { fromBase64 } from "../base64";
import { Failure, Stopped, TOO_LARGE } from "./failure";
import type { DataFile, Finding } from "./types";
import type { FromWorker, Methods, ToWorker } from "./worker";

async function compile(): Promise<WebAssembly.Module> {
  try {
    const packed = new Response(fromBase64(document.getElementById("engine")?.textContent ?? "")).body;
    const bytes = await new Response(packed?.pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
    return await WebAssembly.compile(bytes);
  } catch {
    throw Failure.crash("This browser cannot run the solver. Try a current Chrome, Edge, Firefox or Safari.");
  }
}

const compiled = compile();
const source = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));

interface Pending {
  resolve: (result: never) => void;
  reject: (cause: Error) => void;
}

/** The Rust engine on a thread of its own. It starts at the first call, and again after a stop or a crash. */
export class EngineWorker {
  /** The bytes of memory that it had after its last call. */
  memory = 0;
  onFinding: (finding: Finding) => void = () => undefined;

  private thread: { worker: Worker; ready: Promise<void> } | undefined;
  private files: DataFile[] | undefined;
  private readonly pending = new Map<number, Pending>();
  private lastId = 0;

  get isRunning(): boolean {
    return this.thread !== undefined;
  }

  /** Calls are answered in order. The files are sent only when they differ from those of the last call. */
  call<M extends keyof Methods>(
    files: DataFile[],
    method: M,
    ...parameters: Parameters<Methods[M]>
  ): Promise<ReturnType<Methods[M]>> {
    const id = ++this.lastId;
    return new Promise((resolve, reject) => {
      this.pending.set(id, { resolve, reject });
      const send = async () => {
        const { worker, ready } = (this.thread ??= this.start());
        await ready;
        if (!this.pending.has(id)) return;
        worker.postMessage({
          id,
          files: files === this.files ? null : files,
          method,
          parameters,
        } satisfies ToWorker);
        this.files = files;
      };
      send().catch((thrown: unknown) => this.stop(Failure.of(thrown)));
    });
  }

  /** Ends the thread at once, whatever it is doing. */
  stop(cause: Error = new Stopped()): void {
    if (this.thread) this.thread.worker.onmessage = null;
    this.thread?.worker.terminate();
    this.thread = this.files = undefined;
    this.pending.forEach(({ reject }) => reject(cause));
    this.pending.clear();
  }

  /** The first thread starts while the module is still being compiled. */
  private start() {
    const worker = new Worker(source);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    worker.onerror = (event) =>
      this.stop(Failure.of(event.message || "the browser did not start its thread"));
    return { worker, ready: compiled.then((module) => worker.postMessage({ module } satisfies ToWorker)) };
  }

  private receive(data: FromWorker): void {
    if ("finding" in data) {
      this.onFinding(data.finding);
    } else if ("crash" in data) {
      this.stop(data.isOutOfMemory ? Failure.crash(TOO_LARGE) : Failure.of(data.crash));
    } else if ("refusal" in data) {
      this.pending.get(data.id)?.reject(new Failure(data.refusal.message, data.refusal.notes));
      this.pending.delete(data.id);
    } else {
      this.memory = data.memory;
      this.pending.get(data.id)?.resolve(data.result as never);
      this.pending.delete(data.id);
    }
  }
}
