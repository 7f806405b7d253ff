// Tag soup: nothing has to be closed or well nested, since HTML gives every text a meaning.
import fc from "fast-check";

const pick = fc.constantFrom;
const words = (text: string) => pick(...text.split(" "));

const name = fc.oneof(
  words("div p span a b i em nobr font h1 h2 ul li dl dt dd pre button form label section my-tag"),
  words("DIV P LI A TABLE TD Span br hr img input wbr BR ruby rt rp details summary center"),
  words("table caption colgroup col thead tbody tr td th template object noscript listing"),
  words("select option optgroup datalist svg math"),
);
const text = fc.oneof(
  pick("a", "b c", " ", "\n", "\n  ", "\t", "é😀", "\u00a0", "\u2028", "\f", "\\", "\\n", "\\u{1"),
  words("&amp; &lt; &nbsp; &copy &notit; &#65; &#x1F600; &#0; &#13; &#128; &#xD800; &bogus; & &&"),
  pick("< ", "<3", ">", '"', "'", "`", "${x}", "a{b", "}}", "&#123;&#123;", "//", "/*", "=", "]]>"),
);
const texts = fc.array(text, { maxLength: 3 }).map((parts) => parts.join(""));

const value = fc.oneof(
  fc.constant(""),
  texts.map((text) => `="${text.replaceAll('"', "")}"`),
  texts.map((text) => ` = '${text.replaceAll("'", "")}'`),
  texts.map((text) => `=x${text.replace(/[ \t\n\f>]/g, "")} `),
);
const attribute = fc.oneof(
  {
    weight: 5,
    arbitrary: fc
      .tuple(
        words(
          "id class CLASS title Title data-x hidden value checked selected name lang aria-hidden " +
            "draggable onclick viewbox viewBox xlink:href xml:lang xmlns definitionurl color slot_",
        ),
        value,
      )
      .map((parts) => parts.join("")),
  },
  pick('style="color:red"', "type=hidden ", "type=checkbox ", 'href="javascript:void 0"'),
);
const attributes = fc
  .array(attribute, { maxLength: 3 })
  .map((list) => list.map((one) => ` ${one}`).join(""));

const startTag = (names: fc.Arbitrary<string>) =>
  fc.tuple(names, attributes, pick(">", ">", ">", " />")).map((parts) => `<${parts.join("")}`);
const endTag = (names: fc.Arbitrary<string>) => names.map((tag) => `</${tag}>`);
const comment = pick(
  "<!-- a -->",
  "<!---->",
  "<!-- <p> {{ -->",
  "<!x>",
  "</ x>",
  "<!doctype html>",
);

/** Outside its own language such a tag would mean a shape for an `svg` elsewhere. */
const foreign = (root: string, names: string, inner: string) => {
  const parts = fc.oneof(startTag(words(names)), endTag(words(names)), text, pick(inner));
  return fc
    .tuple(attributes, fc.array(parts, { maxLength: 6 }))
    .map(([own, content]) => `<div><${root}${own}>${content.join("")}</${root}></div>`);
};

const piece = fc.oneof(
  { weight: 8, arbitrary: startTag(name) },
  { weight: 4, arbitrary: endTag(name) },
  { weight: 6, arbitrary: text },
  fc.oneof(comment, pick("<image alt=x>")),
  fc
    .tuple(words("textarea TEXTAREA xmp iframe"), texts, pick("", "<b>", "<!-- a -->"))
    .map(([tag, ...content]) => `<${tag}>${content.join("")}</${tag}>`),
  foreign("svg", "g a path text lineargradient clipPath foreignObject desc", "<![CDATA[<&]]>"),
  foreign("math", "mi mo mrow mtext mglyph annotation-xml", "<mi><b>x</b></mi>"),
);

export const randomMarkup = fc
  .array(piece, { minLength: 1, maxLength: 24, size: "max" })
  .map((pieces) => pieces.join(""));
