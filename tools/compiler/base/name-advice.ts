// What to write instead of a name or an import that does not exist.
import * as as from "assemblyscript";
import { nearest } from "../../files/nearest.js";
import { MOTE_LIBRARY } from "../../transform/base/origins.js";
import type { FaultSite } from "./fault-site.js";

/** What programmers bring along from TypeScript, the browser and React. */
const HABITS: [names: RegExp, advice: string][] = [
  [
    /^(window|document|location|navigator|history|(local|session)Storage|JSON|alert|confirm|prompt|Intl)$/,
    "AssemblyScript has no JavaScript globals. Mote has byId, onWindow, Router, storage and " +
      "fromJSON, and reaches the rest through interop.",
  ],
  [
    /^(any|unknown|object)$/,
    "Every value has one fixed type. Name that type, use a type parameter, or take Mote's 'Value'.",
  ],
  [/^Record$/, "Use a 'Map<K, V>', or a class if the keys are fixed."],
  [
    /^(Partial|Required|Pick|Omit)$/,
    "There are no mapped types. Declare a class with the fields that you need.",
  ],
  [/^Promise$/, "There are no promises. Pass a callback, or use 'resource'."],
  [/^RegExp$/, "There are no regular expressions. Use string methods, or interop."],
  [/^bigint$/i, "Use 'i64'."],
  [/^(useState|createSignal)$/, "Keep state in 'signal(value)', or in a field of a component."],
  [/^(useEffect|createEffect)$/, "Use 'effect', or a component's 'onMount'."],
  [/^(useMemo|createMemo)$/, "Use 'computed'."],
  [/^(useRef|HTML\w*Element)$/, "A live element is a 'Ref', which '.ref()' and 'byId' give."],
  [/^(Mouse|Keyboard|Pointer|Input|Drag|Focus|Submit)Event$/, "Every event is Mote's 'Event'."],
];

/** `nearest` is generous, as suits a short list. Among hundreds of names something is always near. */
export function didYouMean(word: string, names: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  const slack = word.length > 4 ? 2 : 1;
  const likely = [...names].filter((name) => {
    if (name === word || !/^(?!__)[\w$]+$/.test(name)) return false;
    if (name.toLowerCase() === typed) return true;
    const strays = [...typed].filter((letter) => !name.toLowerCase().includes(letter));
    return (
      /^[A-Z]/.test(name) === /^[A-Z]/.test(word) &&
      Math.abs(name.length - word.length) <= slack &&
      strays.length < Math.min(slack + 1, word.length / 3)
    );
  });
  const meant = nearest(word, likely);
  return meant && `Did you mean '${meant}'?`;
}

export function adviceForName(name: string, site: FaultSite): string | undefined {
  const habit = habitFor(name);
  if (habit) return habit;
  const mote = exportsOf(site.program.filesByName.get(`${MOTE_LIBRARY}index`));
  if (mote.includes(name)) return `Import it from "mote-dom".`;
  const lookup = site.names.at(-1);
  if (!lookup) return undefined;
  const self = lookup.isType ? null : lookup.flow?.lookupLocal("this")?.type.getClass();
  if (self?.getMember(name)) return `Did you mean 'this.${name}'?`;

  const visible: string[] = [];
  for (let flow = lookup.isType ? null : lookup.flow; flow; flow = flow.parent ?? flow.outer) {
    visible.push(...(flow.scopedLocals?.keys() ?? []));
  }
  for (let scope = lookup.scope; ; scope = scope.parent) {
    if (!(scope instanceof as.Class)) visible.push(...(scope.members?.keys() ?? []));
    if (scope.parent === scope) break;
  }
  return didYouMean(name, [...visible, ...mote, ...site.program.elementsByName.keys()]);
}

export function adviceForImport(
  path: string,
  name: string,
  { filesByName }: as.Program,
): string | undefined {
  const file = filesByName.get(path) ?? filesByName.get(`${path}/index`);
  if (file?.members?.has(name)) return "That file has it, but does not export it.";
  if (name === "default") return "Import by name, in braces.";
  return habitFor(name) ?? didYouMean(name, exportsOf(file));
}

function habitFor(name: string): string | undefined {
  return HABITS.find(([names]) => names.test(name))?.[1];
}

/** Read from the text, since imports are reported before the compiler has linked `export … from`. */
function exportsOf(file: as.File | undefined, seen = new Set<as.File>()): string[] {
  if (!file || seen.has(file)) return [];
  seen.add(file);
  const { filesByName } = file.program;
  const passedOn = file.source.statements.flatMap((statement) => {
    if (!(statement instanceof as.ExportStatement)) return [];
    const { members, internalPath: path } = statement;
    if (members) return members.map((member) => member.exportedName.text);
    return exportsOf(filesByName.get(path!) ?? filesByName.get(`${path}/index`), seen);
  });
  return [...(file.exports?.keys() ?? []), ...passedOn];
}
