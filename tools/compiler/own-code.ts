// Tells from an app's own code, as it is parsed, whether anything in it can ever change a page.
import * as as from "assemblyscript";
import { onParsed } from "../transform/base/hooks.js";
import { childrenOf } from "../transform/base/tree.js";
import { isAppSource } from "../transform/base/origins.js";

export interface OwnCode {
  /** It has a hook or asks `isServer`, and so may draw something else in a browser. */
  knowsItsSide: boolean;
  /** True only if nothing could set off a change. False proves nothing. */
  onlyDraws: boolean;
}

const SIDE_NAMES = /^(onMount|onUpdate|onUnmount|isServer)$/;

/** The exports of "mote-dom", beside its tags, that start nothing by themselves. */
const DRAWING: ReadonlySet<string> = new Set(
  `Child Component Computed Context CSSProvider Element IconSvgProvider Node Readable Signal Value
  batch component computed each el errorBoundary fragment fromJSON head pageData render setStatus
  signal text toJSON untrack when`.split(/\s+/),
);

/** Methods of builders and components that listen, or reach a real node. Then the time and chance. */
const LIVE_MEMBERS = /^(on|on[A-Z]\w*|bind\w*|ref|prop|update|subscribe|now|random|seedRandom)$/;
const LIVE_GLOBALS = /^(console|crypto|performance|process|trace|seed)$/;

/** Call this before the program is parsed, and the result after. */
export function watchOwnCode(program: as.Program): () => OwnCode {
  const imported = new Set<string>();
  let knowsItsSide = false;
  let mayChange = false;
  let sets = false;

  function note(node: as.Node): void {
    if (node instanceof as.ImportStatement || node instanceof as.ExportStatement) {
      if (!/(^|\/)mote-dom(\/|$)/.test(node.path?.value ?? "")) return;
      const names =
        node instanceof as.ImportStatement
          ? node.declarations?.map(({ foreignName }) => foreignName.text)
          : node.members?.map(({ localName }) => localName.text);
      for (const name of names ?? ["*"]) imported.add(name);
      knowsItsSide ||= !!names?.includes("isServer");
    } else if (node instanceof as.PropertyAccessExpression) {
      const { text } = node.property;
      knowsItsSide ||= SIDE_NAMES.test(text);
      mayChange ||= LIVE_MEMBERS.test(text);
      // A `.mote` file keeps a prop that it follows in `name$`, which only a new render sets.
      sets ||= text === "set" && !node.expression.range.toString().endsWith("$");
    } else if (node instanceof as.IdentifierExpression) {
      mayChange ||= LIVE_GLOBALS.test(node.text);
      knowsItsSide ||= node.text === "isServer";
    } else if (node instanceof as.DeclarationStatement) {
      knowsItsSide ||= SIDE_NAMES.test(node.name.text);
      mayChange ||= node.isAny(as.CommonFlags.Declare | as.CommonFlags.Ambient);
    }
  }

  onParsed(program.parser, (source) => {
    if (!isAppSource(source)) return;
    const pending: as.Node[] = [...source.statements];
    for (let node; (node = pending.pop());) {
      note(node);
      for (const child of childrenOf(node)) pending.push(child.node);
    }
  });

  return () => {
    const tags = program.sources.find(({ internalPath }) =>
      internalPath.endsWith("/dom/tags.generated"),
    );
    const declared = tags?.statements.map((tag) => (tag as as.DeclarationStatement).name?.text);
    const draws = [...imported].every((name) => DRAWING.has(name) || declared?.includes(name));
    const setsSignal = sets && imported.has("signal");
    return { knowsItsSide, onlyDraws: draws && !knowsItsSide && !mayChange && !setsSignal };
  };
}
