import { expect, test } from "vitest";
import { modes } from "../support/index.js";
import { describeBoth, withRendered } from "./parsed-dom.js";

/** Each must render what the browser parses from it. */
const PLAIN = {
  entities: `<p title="&quot;a&quot; &amp; &copy=1">&lt;b&gt; &nbsp;&copy &#x1F600; &bogus; R&D a < b`,
  comments: "<!-- <p> {{ open --><p>a<!-- b -->c<!----></p><!-- end -->",
  "void tags": "<p>a<br>b<br/>c</br><img alt=x><input disabled><wbr><hr>",
  "optional end tags": "<ul><li>a<li>b</ul><dl><dt>a<dd>b</dl><p>a<p>b<div>c</div>",
  tables: "<table><caption>a<col><tr><th>b<td>c<tr><td>d</table>",
  "rows at the top": "<tr><td>a<td>b<tr><td>c",
  selects: "<select><optgroup label=a><option>b<option selected><img alt=c><b>d</b><hr></select>",
  "upper case": `<DIV CLASS="a" Data-X=B><P>c</p><Input TYPE=checkbox CHECKED><CENTER>d</CENTER></div>`,
  attributes: `<a href=/a/b?c=d title='say "hi"' lang = en hidden data-a="" id=a id=b>e</a>`,
  "inline handlers": `<a href="javascript:void 0" onclick="return false" style="color:red">a</a>`,
  svg: `<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" viewbox="0 0 1 1">
    <title>a</title><style>a { fill: red }</style><lineargradient id="g"/><use xlink:href="#g"/>
    <a href="#"><text xml:space="preserve"><![CDATA[a < b]]></text></a>
    <foreignObject><p>c</p></foreignObject></svg>`,
  "svg from an editor": `<svg><sodipodi:namedview inkscape:zoom='"1" &amp;'><inkscape:grid/></sodipodi:namedview>
    <metadata><rdf:RDF><dc:title>a &lt; b</dc:title></rdf:RDF></metadata><path d="M0 0"/></svg>`,
  "text from a word processor": "<p>a<o:p>&nbsp;<br></o:p></p>",
  mathml: `<math display=block><mfrac><mi>a</mi><mtext><b>b</b></mtext></mfrac><mspace/></math>`,
  "white space": "<pre>\n\n a\n\tb </pre> <textarea>\n <b>&amp; </textarea>\n<b>a</b> <i>b</i>",
  backslashes: "<p title='\\n ${a} `'>C:\\new\\u{1} ${a} `b` }} \u2028</p>",
};

const SCRIPT = `<script>const a = 1; const b = 2; const copy = true; const tag = "<b>&amp;";</script>`;

/** Markup with code, and the HTML that it stands for. */
const WITH_CODE = {
  "operators in text": ["<p>{{ a<b && b>a ? 1 : 0 }}{{a<b&&copy?2:3}}</p>", "<p>12</p>"],
  "operators in conditions": ['<p m-if="b<a">a</p><p m-else-if="a < b">b</p>', "<p>b</p>"],
  "escaped operators": ["<p>{{ a &lt; b &amp;&amp; copy ? '&lt;' : '' }}</p>", "<p>&amp;lt;</p>"],
  "strings in text": [
    `<p>{{ "}}" }} {{ '</p>"' }} {{ "{{" }} {{ "\\"}}<!--" }} {{ tag }}</p>`,
    `<p>}} &lt;/p>" {{ "}}&lt;!-- &lt;b>&amp;amp;</p>`,
  ],
  "template literals": ["<p>{{ `}}${a}${`<${b}>`}\n'` }}</p>", "<p>}}1&lt;2>\n'</p>"],
  "comments in code": ["<p>{{ a /* }} ' */ }}{{ b // it's b\n }}</p>", "<p>12</p>"],
  "code in attributes": [
    `<p title="{{ a < b ? "x>" : '}}' }}" lang='{{ "'" }}\`\${a}\\{{ \`\${b}\` }}' id={{ a + b }}>`,
    `<p title="x>" lang="'\`\${a}\\2" id=3>`,
  ],
  "code in directives": [
    `<p :title="a<b&&copy ? '}}>' : '{{'" :lang='\`"\${a}"\`' :id=a+b M-IF="a &lt; b">`,
    `<p title="}}>" lang='"1"' id=3>`,
  ],
  "code in pre and textarea": [
    `<pre>\n{{ a }}\n {{ b }}</pre><textarea>\n{{ "</textarea>" }} {{ a }}</textarea>`,
    "<pre>1\n 2</pre><textarea>&lt;/textarea> 1</textarea>",
  ],
  "code in tables and svg": [
    `<table><tr><td>{{ a }}<td>{{ b }}</table><svg :viewbox="tag"><text x="{{ a }}">{{ b }}</svg>`,
    `<table><tr><td>1<td>2</table><svg viewBox="<b>&amp;amp;"><text x=1>2</svg>`,
  ],
};

const SAVED = `${SCRIPT}\n<pre title="é\n😀">\n{{ \`a\nb\` }}\n😀</pre>\n`;
const SHOWN = `<pre title="é\n😀">a\nb\n😀</pre>`;
const crlf = SAVED.replaceAll("\n", "\r\n");
const ENCODED = {
  "a BOM": `\ufeff${SAVED}`,
  CRLF: crlf,
  "UTF-16": Buffer.from(`\ufeff${crlf}`, "utf16le"),
  "big-endian UTF-16": Buffer.from(`\ufeff${crlf}`, "utf16le").swap16(),
};

const cases = [
  ...Object.entries(PLAIN).map(([name, html]) => ({ name, file: html, html })),
  ...Object.entries(WITH_CODE).map(([name, [file, html]]) => ({ name, file: SCRIPT + file, html })),
  ...Object.entries(ENCODED).map(([name, file]) => ({ name, file, html: SHOWN })),
];

test.each(modes)("HTML as people write it renders as a browser reads it (%s)", async (mode) => {
  const files = cases.map(({ file }) => file);
  const markups = cases.map(({ html }) => html);
  const results = await withRendered(files, mode === "debug", (page) =>
    describeBoth(page, markups),
  );
  results.forEach(([rendered, parsed], i) => {
    expect.soft(parsed, cases[i].name).toContain("</>");
    expect.soft(rendered, cases[i].name).toBe(parsed);
  });
});
