// Builds an example from its own sources, with trap points added, into one script with its model.
import { readFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { rolldown } from "rolldown";
import { examplesFolder } from "../../scripts/examples.js";
import { buildApp, withWasmUrl } from "../../tools/compiler/build-app.js";
import { packageRoot } from "../../tools/package-root.js";

const HERE = join(packageRoot, "tests/soak");

type Edit = [text: string, replacement: string];

const after = (text: string, point: string): Edit => [text, `${text} trapAt("${point}");`];
const around = (text: string, point: string): Edit => [text, `trapAfter("${point}", ${text})`];
const hook = (name: string): Edit => [
  "  render(): ",
  `${name}(): void { trapAt("${name}"); } render(): `,
];

const EDITS: Record<string, Record<string, Edit[]>> = {
  todomvc: {
    "index.ts": [],
    "footer.ts": [after("todoFooter(list: TodoList): Element {", "footer")],
    "todo-app.ts": [
      hook("onUpdate"),
      after("render(): Element {", "render"),
      after("row(todo: Todo): Element {", "row"),
      after(".ref((field) => {", "ref"),
      after("saveEdit(event: Event): void {", "handler"),
      after("addTodo(title: string): void {", "handler"),
    ],
    "todo-list.ts": [
      after("setCompleted(todo: Todo, completed: bool): void {", "handler"),
      after("changed(): void {", "before saving"),
      after("this.onChange();", "after update"),
    ],
  },
  showcase: {
    "index.ts": [around('team.get() != ""', "guard")],
    "chart.ts": [
      after("render(): Element {", "chart"),
      hook("onMount"),
      after("draw(target: Ref): void {", "ref"),
      after('this.plot?.call("destroy");', "onUnmount"),
      around("theme.get().get()", "effect"),
    ],
    "form.ts": [after("event.preventDefault();", "handler")],
    "session.ts": [after("signOut(): void {", "handler")],
    "theme.ts": [after('.on("click", () => {', "handler")],
    "pages/catalog.ts": [
      after("catalogPage(): Element {", "page"),
      after("=> bool): Node {", "branch"),
      after("targetCard(target: Target): Element {", "row"),
      around("found.get().length", "binding"),
    ],
    "pages/request.ts": [
      after("render(): Element {", "page"),
      after("form(targets: Target[]): Node {", "branch"),
    ],
    "pages/sign-in.ts": [after("signInPage(match: RouteMatch): Element {", "page")],
    "pages/target.ts": [
      after("targetLayout(match: RouteMatch): Element {", "page"),
      after("tabs(target: Target): Element {", "branch"),
      after("overviewTab(): Node {", "tab"),
      after("visibilityTab(): Node {", "tab"),
    ],
    "pages/tonight.ts": [
      after("tonightPage(): Element {", "page"),
      after("conditions(forecast: Forecast): Node {", "branch"),
    ],
  },
};

function withTraps(file: string, edits: Edit[]): string {
  let source = readFileSync(file, "utf8");
  for (const [text, replacement] of edits) {
    if (!source.includes(text)) throw new Error(`${file} no longer has "${text}".`);
    source = source.replace(text, () => replacement);
  }
  const probe = relative(dirname(file), join(HERE, "fixtures/probe")).replaceAll("\\", "/");
  const exported = file.endsWith("index.ts") ? `export { measure } from "${probe}";` : "";
  return `import { trapAfter, trapAt } from "${probe}"; ${source}${exported}`;
}

/** The files of a page whose `window.soak` gives the `Soak` of page/run.ts. */
export async function buildSoak(name: string, debug: boolean) {
  const root = join(examplesFolder, name);
  const folder = join(root, "assembly");
  const sources = Object.fromEntries(
    Object.entries(EDITS[name]).map(([path, edits]) => [
      join(folder, path),
      withTraps(join(folder, path), edits),
    ]),
  );
  const { wasm, glue } = await buildApp({
    entry: join(folder, "index.ts"),
    root,
    sources,
    debug,
    target: "browser",
    constants: { MOTE_GC_STRESS: 1 },
  });

  const [main, app] = [join(HERE, "main.js"), join(folder, "app.js")];
  const modules = {
    [app]: withWasmUrl(glue, '"/app.wasm"'),
    [main]: `import { start } from "./page/run.ts";
      import { subject } from "./page/${name}.ts";
      window.soak = start(subject, () => import(${JSON.stringify(app)}));`,
  };
  const bundle = await rolldown({
    input: main,
    plugins: [
      {
        name: "soak",
        resolveId: (id) =>
          id in modules ? id : id.endsWith("scripts/plot.ts") ? join(HERE, "page/plot.ts") : null,
        load: (id) => modules[id],
      },
    ],
  });
  const { output } = await bundle.generate({ codeSplitting: false });
  await bundle.close();
  return {
    "index.html": `<!doctype html><meta charset="utf-8"><title>Soak</title>
      <div id="app"></div><script type="module" src="/main.js"></script>`,
    "main.js": output[0].code,
    "app.wasm": wasm,
  };
}
