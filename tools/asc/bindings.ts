// asc writes its bindings beside its output, whose path a transform is not told. So Mote's glue
// takes the place of those.
import { JSBuilder, TSDBuilder, type Program } from "assemblyscript";
import { withWasmUrl, type BuiltApp } from "../compiler/build-app.js";
import { override } from "../transform/base/hooks.js";

const apps = new WeakMap<Program, BuiltApp>();

override(JSBuilder, "build", (original, program, ...rest) => {
  const app = apps.get(program);
  if (!app) return original(program, ...rest);
  const file = `./${encodeURIComponent(program.options.basenameHint)}.wasm`;
  return withWasmUrl(app.glue, `new URL(${JSON.stringify(file)}, import.meta.url).href`);
});

override(
  TSDBuilder,
  "build",
  (original, program, ...rest) => apps.get(program)?.declarations ?? original(program, ...rest),
);

/** Has asc write the glue and the declarations of `app` as the bindings of `program`. */
export function replaceBindings(program: Program, app: BuiltApp): void {
  apps.set(program, app);
}
