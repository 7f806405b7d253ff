// The calls that add children, shaped so that no function of the generated code grows huge.
import { apart, builder, call, list, sizeOf, type Code } from "./code.js";

/** The compiler nests one call for each child, so more than this many go in groups. */
const MOST_CHILDREN = 32;

/**
 * Some hundreds of calls. A much larger function overflows the compiler's stack, and optimising it
 * takes time out of line with its size.
 */
const LARGEST = 2000;

/** One child: a value that `.text` takes, or a node. */
export interface Item {
  code: Code;
  form: "literal" | "value" | "node";
}

/** The calls that give an element these children. */
export function addCalls(items: Item[]): Code[] {
  const firstNode = items.findIndex(({ form }) => form === "node");
  const leading = Math.min(firstNode < 0 ? items.length : firstNode, MOST_CHILDREN);
  const calls = items.slice(0, leading).map(({ code }) => call(".text", code));
  let rest = items
    .slice(leading)
    .map(({ code, form }) => (form === "value" ? call(builder("text"), code) : code));
  while (rest.length > MOST_CHILDREN) {
    const all = rest;
    rest = Array.from({ length: Math.ceil(all.length / MOST_CHILDREN) }, (_, group) => {
      const members = all.slice(group * MOST_CHILDREN, (group + 1) * MOST_CHILDREN);
      return list([builder("fragment"), "().add("], lightened(members), ")");
    });
  }
  return rest.length ? [...calls, list(".add(", lightened(rest), ")")] : calls;
}

/** If the siblings are too much for one function, gives each larger one its own. */
function lightened(siblings: Code[]): Code[] {
  if (sizeOf(siblings) <= LARGEST) return siblings;
  const isLarge = (code: Code): boolean => sizeOf(code) > LARGEST / MOST_CHILDREN;
  return siblings.map((code) => (isLarge(code) ? apart(builder("Child"), code) : code));
}
