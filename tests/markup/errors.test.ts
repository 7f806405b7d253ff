import { readFileSync, symlinkSync, existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { compileMarkup } from "../../tools/markup/index.js";
import { compileErrors, tempFolder } from "../support/index.js";

/** The first line of the error that compiling a.mote gives. */
function errorOf(files) {
  const read = (file) => files[file.replace("/app/", "")] ?? null;
  try {
    compileMarkup("/app/a.mote", { root: "/app", read });
  } catch (error) {
    expect(error.name).toBe("BuildError");
    return error.message.split("\n")[0];
  }
  return "compiled";
}

const CARD = '<script>import Card from "./card.mote";</script>\n';

test.each([
  ["<p>\n  {{ name </p>", "2:3", "This {{ is not closed"],
  ["<p title='{{ a }'>{{ b }}", "1:11", "This {{ is not closed"],
  ["{{ }}", "1:1", "is empty"],
  ["{{ a + }}", "1:7", "Expression expected"],
  ["{{ a) + (b }}", "1:4", "one expression"],
  ["<p m-else>", "1:4", "has no m-if"],
  ['<p m-if="a"></p>text<p m-else>', "1:24", "has no m-if"],
  ['<p m-if="a"><p m-else><p m-else>', "1:26", "has no m-if"],
  ['<p m-if="a"><p m-else="b">', "1:16", "takes no condition"],
  ['<p m-for="a of b" m-if="a"><p m-else>', "1:31", "asked of each item"],
  ["<p m-if>", "1:4", "m-if needs a value"],
  ['<p m-fro="a of b">', "1:4", "Unknown directive m-fro. Did you mean m-for?"],
  ['<input m-model="a">', "1:8", "Did you mean m-bind?"],
  ['<p v-if="a">', "1:4", "Did you mean m-if?"],
  ['<p m-for="things">', "1:4", '"item of list"'],
  ['<p m-bind="a">', "1:4", "cannot be used on this <p>"],
  ['<p m-html="a">b</p>', "1:4", "leave it empty"],
  ['<p @click.twice="a">', "1:4", "Unknown modifier .twice"],
  ['<p @click="a" @click="b">', "1:15", "already has @click"],
  ['<p onclick="{{ a }}">', "1:4", "write @click"],
  ["<svg><style>{{ a }}</style>", "1:6", "would run as code"],
  ['<p class="a>b', "1:1", "does not end"],
  ["a <!-- b", "1:3", "comment is not closed"],
  ["<script>let a = 1;", "1:1", "<script> is not closed"],
  ["\n<UserCard />", "2:1", 'import UserCard from "./user-card.mote"'],
  [`${CARD}<Crad />`, "2:1", "Did you mean <Card>?"],
  [`${CARD}<div><Card></div>`, "2:6", "<Card> is not closed"],
  [`${CARD}</Card>`, "2:1", "closes nothing"],
  [`${CARD}<Card a="1" :a="2" />`, "2:13", "given 'a' twice"],
  ["<component />", "1:1", "needs :is"],
  ['<slot name="{{ a }}" />', "1:7", "must be fixed"],
  ["<script>\nconst { a } = b;</script>", "2:7", "Destructuring is not supported"],
  ["<script>export default class A {}</script>", "1:9", "'export default'"],
  ["<script>onMount(() => {});</script>", "1:9", "function onMount(): void"],
  ["<script>interface Props {}</script>", "1:19", "class Props"],
  ["<script setup></script>", "1:9", "cannot have setup"],
  ["<style>\np { color: red</style>", "2:1", "not valid CSS"],
  ['<style>@import "a.css";</style>', "1:8", "cannot @import"],
  ['<body class="a">', "1:1", "index.html"],
  ["<p on:click={save}>", "1:4", "Did you mean @click?"],
  ['<p :title="{{ a }}">', "1:4", "is code already"],
  [`${CARD}<Card><template #foot></template></Card>`, "2:17", 'slot="foot"'],
  [`${CARD}<ca-rds />`, "2:1", "Did you mean <Card>?"],
  ['<p onclick="go()"><script>function go(): void {}</script>', "1:4", "Write @click"],
  ["<script>function onMounted(): void {}</script>", "1:18", "the hook onMount?"],
  ["<style>p :deep(a) {}</style>", "1:8", "write :global"],
  [
    '<script>import { computed } from "mote-dom"; let k = 1;\nconst d = computed(() => k);</script>',
    "2:7",
    "cannot follow the plain variable 'k'",
  ],
  ["<include>", "1:1", "needs a fixed path"],
  ['<include src="gone.html">', "1:10", 'no file "gone.html"'],
  ['<include src="../secret.txt">', "1:10", '"../secret.txt" is outside the project'],
  ['<include src="/../secret.txt">', "1:10", "outside the project"],
  ['<script>import B from "../b.mote";</script>', "1:23", '"../b.mote" is outside the project'],
])("%j is refused at %s", (text, place, message) => {
  const error = errorOf({ "a.mote": text, "card.mote": "" });
  expect(error).toContain(message);
  expect(error.split(": ")[0]).toBe(`a.mote:${place}`);
});

test.each([
  ["<Card island />", "island(new Card({ … }))"],
  ["<Card m-island />", "island(new Card({ … }))"],
  ["<Card client:load />", "island(new Card({ … }))"],
  ['{{ island(new Card({ a: "b" })) }}', "island(new Card({ a: 'b' }))"],
])("the guess %j is shown how an island is written", (text, made) => {
  const error = errorOf({ "a.mote": CARD + text, "card.mote": "" });
  expect(error).toContain(`write <component :is="${made}" />`);
});

test("a prop or a function of the app's may be named island", () => {
  const card = "<script>class Props { island: bool = false; }</script>";
  expect(errorOf({ "a.mote": `${CARD}<Card island />`, "card.mote": card })).toBe("compiled");
  const own = '<script>const island = (): string => "Java";</script>{{ island() }}';
  expect(errorOf({ "a.mote": own })).toBe("compiled");
});

test("a cycle is refused with the names of its files", () => {
  const using = (name, tag = "<B />") => `<script>import B from "./${name}.mote";</script>${tag}`;
  const cycle = "cycle: a.mote → b.mote → a.mote";
  expect(errorOf({ "a.mote": using("b"), "b.mote": using("a") })).toContain(cycle);
  expect(errorOf({ "a.mote": using("b"), "b.mote": '<include src="a.mote">' })).toContain(cycle);
  expect(errorOf({ "a.mote": '<include m-if="x" src="a.mote">' })).toContain("a.mote → a.mote");
  expect(errorOf({ "a.mote": using("b"), "b.mote": using("a", '<B m-if="x" />') })).toBe(
    "compiled",
  );
});

test("a link does not lead out of the project", () => {
  const root = tempFolder({ "a.mote": '<include src="out/secret.txt">' });
  symlinkSync(tempFolder({ "secret.txt": "secret" }), join(root, "out"));
  const read = (file) => (existsSync(file) ? readFileSync(file, "utf8") : null);
  expect(() => compileMarkup(join(root, "a.mote"), { root, read })).toThrow("outside the project");
});

test("a signal that is used as its value is named, wherever it would go wrong", async () => {
  const slips = [
    ['<p m-if="!ok"></p>', "Write ok.get()"],
    ['{{ ok ? "a" : "b" }}', "Write ok.get()"],
    ['<p :title="true && ok"></p>', "Write ok.get()"],
    ['<p m-if="name != null"></p>', "Write name.get()"],
    ["{{ count + 1 }}", "Write count.get()"],
    ["{{ count.value }}", "Write count.get()"],
    ['<input m-bind="name.get()">', "m-bind takes a signal"],
    ['<p @click="event.target"></p>', "targetValue()"],
  ];
  const script = `<script>import { signal } from "mote-dom";
    const ok = signal(false), count = signal(0), name = signal<string | null>(null);</script>`;
  const files = { "assembly/a.mote": slips.map(([line]) => `${line}\n`).join("") + script };
  const errors = await compileErrors('import A from "./a.mote"; new A().renderHTML();', { files });
  slips.forEach(([, advice], index) => {
    const lines = errors.split("\n").filter((line) => line.includes(`a.mote:${index + 1}:`));
    expect(lines.join(), errors).toContain(advice);
  });
});

test("assigning to a signal says how to set it", async () => {
  const text =
    '<script>import { signal } from "mote-dom"; const n = signal(0);</script><p @click="n++">';
  const files = { "assembly/a.mote": text };
  expect(await compileErrors('import A from "./a.mote"; new A();', { files })).toContain(
    "n.set(…)",
  );
});
