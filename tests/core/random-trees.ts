// Random trees whose nesting the HTML parser keeps as it is.
import fc from "fast-check";
import { type Part, attr, fresh, group, h, id, kept, key, named, raw, set } from "./trees.js";

type Content = "flow" | "svg" | "math";

/** Names that must not repeat within a tree are handed out while it is written. */
export type Plan = (unused: (name: string) => boolean) => Part;

const pick = fc.constantFrom;
const text = pick("", " ", "a", "b c", "<b>&amp;", `"'`, "\n", "\r\n", "😀", "</p>", "<!--", "]]>");
const value = fc.oneof(text, fc.boolean(), pick(null, 0, 1.5));

const setting: fc.Arbitrary<Part> = fc.oneof(
  fc.tuple(pick("title", "data-x", "aria-hidden", "hidden"), value).map((pair) => attr(...pair)),
  pick("", "a", "a b", null).map((names) => set("class", names)),
  fc.tuple(pick("c", "c d", ""), fc.boolean()).map((pair) => named("classIf", ...pair)),
  pick<Part>(
    named("style", "color", "red"),
    named("style", "color", null),
    named("style", "margin", "1px"),
    named("style", "margin-top", "2px"),
    named("style", "--x", '"a;b"'),
    attr("style", "top: 0"),
    attr("class", "e"),
  ),
);

const optional = (part: fc.Arbitrary<Part>) => fc.option(part, { nil: [], freq: 3 });
const options = fc
  .shuffledSubarray(["x", "y"])
  .map((names) => ["z", ...names].map((name) => h("option", name)));
const field: fc.Arbitrary<Part> = fc.oneof(
  optional(pick("", "a", '<">').map((text) => set("value", text))).map((part) => h("input", part)),
  fc
    .tuple(
      optional(fc.boolean().map((on) => set("checked", on))),
      optional(pick(set("value", "v"))),
    )
    .map((parts) => h("input", attr("type", "checkbox"), parts)),
  optional(text.map((text) => set("value", text))).map((part) => h("textarea", part)),
  options.map((options) => h("select", set("value", "z"), options.reverse())),
);

const MARKUP: Record<Content, string[]> = {
  flow: ["", "x &lt; y", "<b id=r>a</b><!--c-->", "<b class=k><i>b</i></b>", "<svg><g/></svg>"],
  svg: ["", "<g><circle r='1'/></g>", "<use xlink:href='#a'/>"],
  math: ["", "<mn>1</mn>"],
};

const TAGS: Record<Content, [string, Content][]> = {
  flow: [
    ["div", "flow"],
    ["span", "flow"],
    ["pre", "flow"],
    ["x-y", "flow"],
    ["template", "flow"],
    ["svg", "svg"],
    ["math", "math"],
  ],
  svg: [
    ["g", "svg"],
    ["a", "svg"],
    ["linearGradient", "svg"],
    ["foreignObject", "flow"],
  ],
  math: [
    ["mrow", "math"],
    ["mi", "flow"],
  ],
};

const fixed =
  (part: Part): Plan =>
  () =>
    part;
const name = pick("1", "2", "3");

const children: Record<Content, fc.Memo<Plan>> = {
  flow: childrenIn("flow"),
  svg: childrenIn("svg"),
  math: childrenIn("math"),
};

function childrenIn(content: Content): fc.Memo<Plan> {
  return fc.memo((depth) => {
    const leaves = [text, pick(...MARKUP[content]).map(raw), ...(content == "flow" ? [field] : [])];
    const kinds = leaves.map((leaf: fc.Arbitrary<Part>) => leaf.map(fixed));
    if (depth > 1) {
      const elements = TAGS[content].map(([tag, inner]) =>
        element(tag, children[inner](depth - 1)),
      );
      const any = fc.oneof(...elements);
      kinds.push(
        any,
        any,
        any,
        grouping(children[content](depth - 1)),
        grouping(children[content](depth - 1)),
      );
    }
    return fc.array(fc.oneof(...kinds), { maxLength: 5 }).map(
      (plans): Plan =>
        (unused) =>
          plans.map((plan) => plan(unused)),
    );
  });
}

function element(tag: string, inside: fc.Arbitrary<Plan>): fc.Arbitrary<Plan> {
  return fc.tuple(fc.array(setting, { maxLength: 3 }), pick(null, key, id), name, inside).map(
    ([settings, identify, name, inside]) =>
      (unused) =>
        h(tag, identify && unused(tag + name) ? identify(name) : [], settings, inside(unused)),
  );
}

function grouping(inside: fc.Arbitrary<Plan>): fc.Arbitrary<Plan> {
  return fc
    .tuple(pick("kept", "keyed", "fresh", "plain"), name, inside)
    .map(([kind, name, inside]) => (unused) => {
      if (kind == "kept" && unused(kind + name)) return kept(name, inside(unused));
      if (kind == "keyed" && unused(kind + name)) return group(key(name), inside(unused));
      return (kind == "fresh" ? fresh : group)(inside(unused));
    });
}

export const randomTree: fc.Arbitrary<Part> = children.flow(4).map((plan) => {
  const used = new Set<string>();
  return plan((name) => !used.has(name) && !!used.add(name));
});

/** Random trees repeat ids on purpose, since a patch must tell them apart by their tags. */
export function exceptRepeatedIds(errors: string[]): string[] {
  return errors.filter((error) => !error.startsWith("Mote warning 61"));
}
