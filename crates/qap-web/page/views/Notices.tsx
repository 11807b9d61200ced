import { notices } from "../state/shell";
import { IconButton } from "./parts/Icon";

export function Notices() {
  const dismiss = (text: string) => (notices.value = notices.value.filter((other) => other !== text));
  return (
    <div class="notices" role="alert">
      {notices.value.map((text) => (
        <div key={text} class="callout caution">
          <p>{text}</p>
          <IconButton icon="close" label="Dismiss" onClick={() => dismiss(text)} />
        </div>
      ))}
    </div>
  );
}
