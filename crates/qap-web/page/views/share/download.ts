import { Failure } from "../../engine/failure";
import { EXTENSION, writeProject } from "../../project/file";
import { safeName } from "../../project/tables";
import { project } from "../../state/history";
import { notify } from "../../state/shell";

/** Saves a file that is named after the project. */
export async function download(ending: string, contents: string | Promise<Uint8Array>): Promise<void> {
  try {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(
      new Blob([(await contents) as BlobPart], { type: "application/octet-stream" }),
    );
    link.download = safeName(project.value.name) + ending;
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  } catch (thrown) {
    notify(Failure.of(thrown).message);
  }
}

export const saveProject = (): void => void download(EXTENSION, writeProject(project.value));
