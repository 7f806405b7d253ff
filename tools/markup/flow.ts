// `m-if` and `m-for`.
import { arrow, at, block, builder, call, local, type Code } from "./code.js";
import type { Expressions } from "./expressions.js";
import { MAX_DEPTH } from "./limits.js";
import type { Outline } from "./outline.js";
import { readsOnlyKeyAndSignals } from "./row-reads.js";
import { sliceSnippet, type Span } from "./source.js";
import { attributeOf, isBlank, without } from "./tree.js";
import type { Attribute, MarkupNode, MarkupTag } from "./tree.js";
import type { Parsed } from "./user-code.js";

const NAME = String.raw`[\p{L}_$][\p{L}\p{N}_$]*`;
const LOOP = new RegExp(
  String.raw`^\s*(?:\(\s*|(?:const|let)\s+)?(${NAME})(?:\s*,\s*(${NAME}))?(?:\s*\)\s*|\s+)(?:of|in)\s+(?=\S)`,
  "du",
);

/** Makes the node for a tag that has no `m-if` or `m-for` left, with this key if there is one. */
type MakeNode = (tag: MarkupTag, key?: Code) => Code;

export class Flow {
  /** How many branches and rows lie around the code that is being written. */
  depth = 0;
  private levels = 0;

  constructor(
    private readonly outline: Outline,
    private readonly expressions: Expressions,
    private readonly make: MakeNode,
  ) {}

  /** Joins each `m-if` with the `m-else-if` and `m-else` after it. */
  group(nodes: MarkupNode[]): MarkupNode[][] {
    const groups: MarkupNode[][] = [];
    for (const node of nodes) {
      const condition = node.kind === "text" ? undefined : this.conditionOf(node);
      if (!condition || isNamed(condition, "m-if")) {
        groups.push([node]);
        continue;
      }
      if (groups.length && isBlank(groups.at(-1)![0])) groups.pop();
      const previous = groups.at(-1)?.at(-1);
      const before = previous && previous.kind !== "text" && this.conditionOf(previous);
      if (!before || isNamed(before, "m-else")) {
        const message = `This ${condition.name} has no m-if or m-else-if on the tag just before it.`;
        return this.outline.source.fail(condition.span, message);
      }
      if (isNamed(before, "m-if") && attributeOf(previous, "m-for")) {
        const advice =
          "An m-if beside m-for is asked of each item. Move it to a <template> around.";
        this.outline.source.fail(condition.span, `${condition.name} cannot follow. ${advice}`);
      }
      groups.at(-1)!.push(node);
    }
    return groups;
  }

  /** The node for one of the groups. */
  node([tag, ...others]: MarkupTag[], key?: Code): Code {
    const { expressions } = this;
    const condition = this.conditionOf(tag);
    const loop = attributeOf(tag, "m-for");
    if (loop && (!condition || isNamed(condition, "m-if"))) {
      return this.deeper(loop, () => this.loop(without(tag, loop), loop));
    }
    const rest = without(tag, condition);
    if (!condition) {
      const own = keyOf(tag);
      return this.make(without(tag, own), own ? expressions.of(own).snippet : key);
    }
    if (isNamed(condition, "m-else")) {
      if (condition.code?.text.trim()) {
        this.outline.source.fail(condition.span, "m-else takes no condition. Use m-else-if.");
      }
      return this.node([rest]);
    }
    const branches = this.deeper(condition, () => {
      const arrows = [expressions.of(condition).snippet, this.node([rest])];
      if (others.length) arrows.push(this.node(others));
      return call(builder("when"), ...arrows.map((body) => arrow("", body)));
    });
    return at(condition.span, key ? keyed(branches, key) : branches);
  }

  private loop(tag: MarkupTag, loop: Attribute): Code {
    const { outline, expressions } = this;
    const written = expressions.codeOf(loop);
    const head = LOOP.exec(written.text);
    if (!head) {
      const forms = '"item of list" or "item, index of list"';
      return outline.source.fail(loop.span, `The value of m-for must read ${forms}.`);
    }
    const [item, index] = [1, 2].map((group) => {
      if (!head[group]) return undefined;
      return outline.code.declare(sliceSnippet(written, ...head.indices![group]));
    });
    const items = outline.code.expression(sliceSnippet(written, head[0].length)).snippet;
    const keyAttribute = keyOf(tag);
    const key = keyAttribute && expressions.of(keyAttribute).snippet;
    const row = without(tag, keyAttribute);

    const before = outline.code.expressions.length;
    const mayBeEach = !!key && !index && !expressions.rendersWhole;
    const node = this.node([row], mayBeEach ? undefined : key);
    // `each` leaves a row alone while its item stays, which is wrong if it shows anything else.
    const isSteady = (code: Parsed): boolean => readsOnlyKeyAndSignals(code, item!.text, key!.text);
    if (mayBeEach && outline.code.expressions.slice(before).every(isSteady)) {
      const ofItem = (body: Code): Code => arrow(item!, body);
      const args = [arrow("", items), ofItem(key), ofItem(node)];
      return at(loop.span, call(builder("each"), ...args));
    }
    const [rows, count] = [local("rows"), local("position")];
    const steps = [
      ...(index ? [["const ", index, " = ", count, "++;"]] : []),
      [call([rows, ".add"], mayBeEach ? keyed(node, key) : node), ";"],
    ];
    const lines = [
      ["const ", rows, " = ", builder("fragment"), "();"],
      ...(index ? [["let ", count, " = 0;"]] : []),
      block(["for (const ", item!, " of ", items, ") {"], steps, "}"),
      ["return ", rows, ";"],
    ];
    return at(loop.span, block("() => {", lines, "}"));
  }

  /** Writes code that lies in a function of its own. The compiler recurses for each. */
  nested(span: Span, levels: number, write: () => Code): Code {
    if ((this.levels += levels) > MAX_DEPTH) {
      const counted = "Each m-if, m-else-if and m-for is a level, and a component's content two.";
      this.outline.source.fail(span, `Directives nest at most ${MAX_DEPTH} deep. ${counted}`);
    }
    const code = write();
    this.levels -= levels;
    return code;
  }

  private deeper({ span }: Attribute, write: () => Code): Code {
    this.depth++;
    const code = this.nested(span, 1, write);
    this.depth--;
    return code;
  }

  private conditionOf(tag: MarkupTag): Attribute | undefined {
    const [first, second] = tag.attributes.filter(({ name }) =>
      /^m-(if|else|else-if)$/i.test(name),
    );
    if (second) this.outline.source.fail(second.span, `This tag already has ${first.name}.`);
    return first;
  }
}

/** Gives a key to a node that is no element. */
export function keyed(node: Code, key: Code): Code {
  return [builder("fragment"), "()", call(".key", key), call(".add", node)];
}

function keyOf(tag: MarkupTag): Attribute | undefined {
  return attributeOf(tag, "m-key") ?? attributeOf(tag, ":key");
}

function isNamed(attribute: Attribute, name: string): boolean {
  return attribute.name.toLowerCase() === name;
}
