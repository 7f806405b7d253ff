import type * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import { moteName } from "../base/lookup.js";
import { classesIn } from "../base/tree.js";

const STAND_IN = "readonl$";

/** The parser takes the shorthand `readonly(…)` for a modifier, so it is parsed under another name. */
export function allowReadonlyMethod(parser: as.Parser): void {
  override(parser, "parseFile", (original, text, path, isEntry) => {
    if (!text || !path.startsWith(moteName("dom/attributes.generated"))) {
      return original(text, path, isEntry);
    }
    original(text.replace(" readonly(", ` ${STAND_IN}(`), path, isEntry);
    for (const { name } of classesIn(parser.sources.at(-1)!.statements)[0].members) {
      if (name.text === STAND_IN) name.text = "readonly";
    }
  });
}
