// Realistic `.mote` files, and the slips of the hand that can befall them.
import * as as from "assemblyscript";
import fc from "fast-check";
import { join, resolve } from "node:path";
import { compileMarkup } from "../../tools/markup/index.js";
import { onTokenizer, readNullishOperators } from "../../tools/transform/syntax/tokens.js";

const LIST = `<script>
import { signal, computed, Event } from "mote-dom";
import Card from "./card.mote";
class Todo { id: i32 = 0; title: string = ""; done: bool = false; }
export class Props { title: string = "Todos"; onSave: (title: string) => void = () => {}; }
const todos = signal<Todo[]>([]); // All of them.
const draft = signal("");
const left = computed((): i32 => todos.get().filter((todo) => !todo.done).length);
function add(event: Event): void { props.onSave(draft.get()); }
function onMount(): void {}
</script>
<head><title>{{ props.title }} &amp; more</title></head>
<form @submit.prevent="add" class="new {{ draft.get() }}">
  <input m-bind="draft" :disabled="left.get() > 9 && true" @keydown.escape.once='draft.set("")'>
</form>
<ul m-if="todos.get().length" m-trim>
  <li m-for="todo of todos.get()" m-key="todo.id" :class="{ done: todo.done, 'a b': true }">
    {{ todo.title ?? "}}" }} <!-- a comment -->
</ul>
<p m-else-if="left.get() < 0" :style="{ fontSize: '1em' }">{{ \`\${left.get()} left\` }}</p>
<Card m-else title="None" :count="1" @pick="draft.set(event)"><b slot="header">Hi</b> there</Card>
<style>
li.done > a:hover::before, :global(.dark) p { color: red; content: "}" }
@media (min-width: 40em) { ul { margin: 0; & li { top: 0 } } }
@keyframes fade { from { opacity: 0 } }
</style>`;

const PAGE = `<meta name=description content="A page">
<table><tr m-for="row, index of data.rows"><td @click="count++; if (count > 3) return">{{ index }}<td m-html="row"></table>
<template m-if="count"><slot name="header">Nothing</slot><slot /></template>
<select :value="count" @change="(e) => { count = 1 }"><option value=1>One<option>Two</select>
<svg viewBox="0 0 1 1"><use xlink:href="#a" :x="count"/><Card /></svg>
<component :is="count ? Card : Card" m-key="count" open />
<include src="./note.html"> <include src="./card.mote" title="x">
<textarea m-ref="ref.focus()" :my-value.prop="[1, 2]">{{ count }}</textarea><pre>
 x</pre>
<script>
import Card from "./card.mote"
class Data { rows: string[] = [] }
enum Kind { A, B }
type Id = i32
let count = 0
if (count) count = 2; else { update() }
</script>
<style global>body { margin: 0 }</style>`;

const INSERTS = [
  ..."<>/\"'`{}()[]=:@.,;&$\\*-!?# \n\0é😀",
  ...[
    "{{ }} ${ <!-- --> /* */ // => ??",
    "<script> </script> <style> </style> <Card> </Card> <slot> </slot> <head> </head> <svg> </svg>",
    "<table> <template> </template> <select> <b> </b> <p> <body> <frameset> <col> <plaintext>",
    "<include> class function const let export import return new this null in of default",
    'Props props m-if m-else m-for="a m-key slot="a" 1',
  ].flatMap((words) => words.split(" ")),
];

const place = fc.noBias(fc.nat(9999));
const edit = fc.record({
  at: place,
  removed: fc.constantFrom(0, 0, 0, 0, 1, 1, 1, 1, 2, 5, 20, 9999),
  inserted: fc.oneof(fc.constant(""), fc.constantFrom(...INSERTS), fc.tuple(place, fc.nat(40))),
  takesWord: fc.boolean(),
});

export const ORIGINALS = [LIST, PAGE];

export const mutant = fc
  .tuple(fc.constantFrom(...ORIGINALS), fc.array(edit, { minLength: 1, maxLength: 2 }))
  .map(([original, edits]) =>
    edits.reduce((text, { at, removed, inserted, takesWord }) => {
      const characters = [...text];
      let start = at % (characters.length + 1);
      let end = start + removed;
      if (takesWord) {
        while (/\w/.test(characters[start - 1] ?? "")) start--;
        for (end = start; /\w/.test(characters[end] ?? "");) end++;
      }
      const added =
        typeof inserted === "string"
          ? inserted
          : characters
              .slice(inserted[0] % text.length)
              .slice(0, inserted[1])
              .join("");
      return characters.slice(0, start).join("") + added + characters.slice(end).join("");
    }, original),
  );

/** Compiles `text` as `page.mote`, in a project that needs no disk. */
export function compileText(text: string) {
  const root = resolve("/project");
  const files = {
    [join(root, "page.mote")]: text,
    [join(root, "card.mote")]: "<div><slot /></div>",
    [join(root, "note.html")]: "<p>Note</p>",
  };
  return compileMarkup(join(root, "page.mote"), { root, read: (file) => files[file] ?? null });
}

/** "compiled", "refused", or what is wrong with how the compiler took `text`. */
export function outcomeOf(text: string): string {
  let code: string;
  try {
    code = compileText(text).code;
  } catch (error) {
    const { name, message, stack } = error as Error;
    const isPlaced = name === "BuildError" && /^page\.mote:\d+:\d+: error: \S/.test(message);
    return isPlaced ? "refused" : `threw ${stack}`;
  }
  const parser = new as.Parser();
  onTokenizer(parser, readNullishOperators);
  parser.parseFile(code, "page.ts", false);
  const fault = parser.diagnostics.find((d) => d.category === as.DiagnosticCategory.Error);
  if (!fault) return "compiled";
  const { start } = fault.range!;
  return `${fault.message} in ${code.slice(Math.max(0, start - 60), start)}§${code.slice(start, start + 40)}`;
}
