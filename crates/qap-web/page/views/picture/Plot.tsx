// The picture that the command draws with --plot.

import { useEffect } from "preact/hooks";

import { Failure } from "../../engine/failure";
import { evaluator, placedOf, type Scene } from "../../state/scene";
import { useAnswer } from "../parts/hooks";

export function Plot({ scene, alt }: { scene: Scene; alt: string }) {
  const { project, evaluation } = scene;
  const picture = useAnswer(async () => {
    const svg = await evaluator.call(project.files, "write", "svg", placedOf(scene), project.bound);
    return URL.createObjectURL(new Blob([svg as BlobPart], { type: "image/svg+xml" }));
  }, [evaluation]);
  useEffect(() => () => typeof picture === "string" && URL.revokeObjectURL(picture), [picture]);
  if (picture instanceof Failure) return <p class="callout bad">{picture.message}</p>;
  return picture ? <img class="plot" src={picture} alt={alt} /> : null;
}
