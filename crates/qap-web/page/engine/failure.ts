import type { Message } from "./types";

/** Why the engine gave no result, in words for the user. */
export class Failure extends Error {
  constructor(
    readonly pieces: Message,
    readonly notes: Message[] = [],
    /** Whether the worker failed, and not the input, so that another try may succeed. */
    readonly isCrash = false,
  ) {
    super(pieces.map((piece) => (piece.kind === "text" ? piece.text : "")).join(""));
  }

  static crash(text: string): Failure {
    return new Failure([{ kind: "text", text }], [], true);
  }

  static of(thrown: unknown): Failure {
    if (thrown instanceof Failure) return thrown;
    const cause = thrown instanceof Error ? thrown.message : String(thrown);
    return Failure.crash(`The solver failed, but your work is safe. The cause was: ${cause}`);
  }
}

/** A call ends with this when its worker is stopped on purpose. */
export class Stopped extends Error {}

export const TOO_LARGE =
  "This problem is too large for a browser, but your work is safe. The qap command can use all of your computer’s memory.";
