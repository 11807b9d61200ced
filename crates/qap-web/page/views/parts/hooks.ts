import type { RefObject } from "preact";
import { useEffect, useLayoutEffect, useState } from "preact/hooks";

import { Failure, Stopped } from "../../engine/failure";

/** The listener is added once, so it should read what changes from signals. */
export function useWindowEvent<Name extends keyof WindowEventMap>(
  name: Name,
  listener: (event: WindowEventMap[Name]) => void,
): void {
  useLayoutEffect(() => {
    addEventListener(name, listener);
    return () => removeEventListener(name, listener);
  }, [name]);
}

/** The engine's answer to a question. The last answer stays until the next has come. */
export function useAnswer<T>(ask: () => Promise<T>, inputs: unknown[]): T | Failure | undefined {
  const [answer, setAnswer] = useState<T | Failure>();
  useEffect(() => {
    let isWanted = true;
    ask().then(
      (result) => isWanted && setAnswer(result),
      (thrown: unknown) => isWanted && !(thrown instanceof Stopped) && setAnswer(Failure.of(thrown)),
    );
    return () => void (isWanted = false);
  }, inputs);
  return answer;
}

/** The size of an element, with any scroll bars. */
export function useSize(element: RefObject<HTMLElement | null>): [width: number, height: number] {
  const [size, setSize] = useState<[number, number]>([0, 0]);
  useLayoutEffect(() => {
    const measure = () => setSize([element.current?.offsetWidth ?? 0, element.current?.offsetHeight ?? 0]);
    const observer = new ResizeObserver(measure);
    if (element.current) observer.observe(element.current, { box: "border-box" });
    measure();
    return () => observer.disconnect();
  }, []);
  return size;
}
