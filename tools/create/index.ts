import { mkdirSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { BuildError } from "../files/build-error.js";
import { packageRoot } from "../package-root.js";
import { refuseClashes } from "./clashes.js";
import { gitOrigin, packedName, packRunningCopy } from "./origin.js";
import { projectFiles, type ProjectKind } from "./project.js";

/** Writes a new project into the folder `dir`, and prints what to run next. */
export function create(dir: string, kind: ProjectKind): void {
  if (!dir.trim()) throw new BuildError("Name a folder for the project: mote-dom create my-app");
  const folder = resolve(dir);
  const origin = gitOrigin(packageRoot);
  const tarball = `vendor/${packedName()}`;
  const files = projectFiles(kind, basename(folder), origin ?? `file:${tarball}`);

  refuseClashes(folder, [...files.keys(), ...(origin ? [] : [tarball])]);
  if (!origin) files.set(tarball, packRunningCopy());
  try {
    for (const [path, content] of files) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), content, { flag: "wx" });
    }
  } catch (error) {
    throw new BuildError(`Could not write the project: ${(error as Error).message}`);
  }

  const path = relative(process.cwd(), folder);
  const steps = [...(path ? [`cd ${quoted(dir)}`] : []), "npm install", "npm run dev"];
  console.log(`Created a Mote ${kind} in ${folder}. Next:\n\n  ${steps.join("\n  ")}\n`);
}

/** A path as a shell reads it. */
function quoted(path: string): string {
  const plain = /^[-~]/.test(path) ? `./${path}` : path;
  if (/^[\w./-]+$/.test(plain)) return plain;
  const needsSingle = process.platform !== "win32" && /["$`\\!]/.test(plain);
  return needsSingle ? `'${plain.replaceAll("'", "'\\''")}'` : `"${plain}"`;
}
