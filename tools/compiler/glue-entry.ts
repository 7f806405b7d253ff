import type { AppExport } from "./interop/app-exports.js";
import { BuildError } from "../files/build-error.js";
import { glueFile, type GlueIndex } from "./base/glue-index.js";
import { CONVERTED_MODULE, type ConvertedImport } from "./interop/script-imports.js";
import { Wrappers } from "./interop/wrappers.js";
import { RESET_GLUE } from "./restartable.js";
import type { WasmImport } from "./wasm-names.js";

/** "node" is a module that starts once. "server" starts afresh for each page that it writes. */
export type Target = "browser" | "node" | "server";

/** Stands in the glue for the wasm's URL (browser) or its bytes in base64 (Node). */
export const WASM_PLACEHOLDER = "__MOTE_WASM__";

export interface GlueEntryOptions {
  target: Target;
  debug: boolean;
  imports: WasmImport[];
  appExports: AppExport[];
  convertedImports: ReadonlyMap<string, ConvertedImport>;
  /** Makes importers wait for the app to start even if it exports nothing. */
  awaitStart?: boolean;
  /** For a server: the least size of the memory. */
  pages?: number;
  constants?: { readonly MOTE_TESTS?: number };
}

/** The standard library's `env` imports that glue/shared/env.ts implements. */
const ENV_FUNCTIONS: Readonly<Record<string, string | undefined>> = {
  trace: "trace",
  seed: "seed",
  "performance.now": "performanceNow",
  "crypto.getRandomValuesN": "randomBytes",
  "console.assert": "consoleAssert",
};

function isComponent(item: AppExport): boolean {
  return item.kind === "component" || (item.kind === "refused" && !!item.isComponent);
}

/** Writes the module that ties one app's wasm to the glue that it imports. */
export class GlueEntry {
  private readonly locals = new Map<string, string>();
  private readonly wrappers = new Wrappers((path, name) => this.use(path, name));

  constructor(
    private readonly index: GlueIndex,
    private readonly options: GlueEntryOptions,
  ) {}

  toString(): string {
    const body = this.options.target === "server" ? this.serverBody() : this.startingBody();
    const header = [...this.locals].map(([key, local]) => {
      const [file, name] = JSON.parse(key) as string[];
      return `import { ${JSON.stringify(name)} as ${local} } from ${JSON.stringify(file)};`;
    });
    return [...header, ...this.wrappers.declarations, ...body].join("\n");
  }

  private startingBody(): string[] {
    const { target, awaitStart } = this.options;
    const appExports = this.options.appExports.filter(({ kind }) => kind !== "component");
    const load = this.use(target === "node" ? "server/loader.ts" : "browser/loader.ts", "load");
    const wait =
      awaitStart || this.isForTests || appExports.length || target === "node" ? "await " : "";
    return [
      `${wait}${load}(${WASM_PLACEHOLDER}, ${this.importObject()});`,
      ...appExports.flatMap((item, position) => [
        this.wrappers.exported(`export${position}`, item),
        `export { export${position} as ${item.name} };`,
      ]),
      ...(this.isForTests ? this.offerToTest() : []),
    ];
  }

  private get isForTests(): boolean {
    return !!this.options.constants?.MOTE_TESTS;
  }

  private offerToTest(): string[] {
    const { appExports } = this.options;
    const table = (ofComponents: boolean): string =>
      appExports
        .flatMap((item, at) =>
          isComponent(item) === ofComponents ? `[${JSON.stringify(item.name)}]: offered${at}` : [],
        )
        .join(", ");
    const offer = this.use("testing/started-apps.ts", "offerToTest");
    return [
      ...appExports.map((item, at) => this.wrappers.exported(`offered${at}`, item)),
      `${offer}({ ${table(true)} }, { ${table(false)} });`,
    ];
  }

  /** Exports a `ServerModule`: see glue/server/protocol.ts. */
  private serverBody(): string[] {
    const { appExports, pages } = this.options;
    const components = appExports.filter(isComponent);
    const entries = components.map(({ name }, at) => `[${JSON.stringify(name)}, export${at}]`);
    const program = `{ _base64: ${WASM_PLACEHOLDER}, _pages: ${pages}, _imports: ${this.importObject()} }`;
    const load = this.use("server/page/loader.ts", "load");
    return [
      ...components.map((item, at) => this.wrappers.exported(`export${at}`, item)),
      `export default function start(memoryLimit) {
        return ${load}(${program}, new Map([${entries.join(", ")}]), ${RESET_GLUE}, memoryLimit);
      }`,
    ];
  }

  private importFrom(file: string, name: string): string {
    const key = JSON.stringify([file, name]);
    const local = this.locals.get(key) ?? `${name.replace(/^\d|\W/g, "_")}$${this.locals.size}`;
    this.locals.set(key, local);
    return local;
  }

  private use(path: string, name: string): string {
    return this.importFrom(glueFile(path), name);
  }

  private find(folder: string, name: string): string | undefined {
    const file = this.index.find(folder, name);
    return file && this.importFrom(file, name);
  }

  private importObject(): string {
    const { imports, debug, target } = this.options;
    const values = imports.map((item) => {
      if (item.module === CONVERTED_MODULE) return this.convertedImport(item.name);
      const value = item.module === "env" ? this.envImport(item.name) : this.hostImport(item);
      if (value) return value;
      throw new BuildError(
        `Nothing implements the import ${item.name} of the module "${item.module}". ` +
          "Say where it is, with a comment such as /** @from ../chart.js */, or give it a body.",
      );
    });
    if (!debug && target !== "server") return `[[${values.join(", ")}]]`;

    const modules = new Map<string, string[]>();
    imports.forEach(({ module, name }, position) => {
      const field = `    ${JSON.stringify(name)}: ${values[position]},\n`;
      modules.set(module, [...(modules.get(module) ?? []), field]);
    });
    const entries = [...modules].map(
      ([module, fields]) => `  ${JSON.stringify(module)}: {\n${fields.join("")}  },\n`,
    );
    return `{\n${entries.join("")}}`;
  }

  private envImport(name: string): string | undefined {
    if (name === "abort") {
      const isServer = this.options.target === "server";
      return this.use(isServer ? "server/page/traps.ts" : "shared/faults.ts", "abort");
    }
    if (Object.hasOwn(ENV_FUNCTIONS, name)) return this.use("shared/env.ts", ENV_FUNCTIONS[name]!);
    const [owner, member] = name.split(".");
    if (name === "Date.now" || (owner === "Math" && member in Math)) return name;
    if (owner === "console" && member in console) {
      return `(text) => ${name}(${this.use("shared/memory.ts", "readString")}(text))`;
    }
    return undefined;
  }

  private hostImport({ module, name }: WasmImport): string | undefined {
    if (this.index.hostImports.get(name) !== module) return undefined;
    const { target } = this.options;
    if (target !== "browser") {
      const found =
        (target === "server" ? this.find("server/page", name) : undefined) ??
        this.find("shared/html", name) ??
        this.find("server", name) ??
        this.find("shared", name);
      if (found || !this.index.find("browser", name)) return found;
      return `(...args) => ${this.use("server/browser-only.ts", "refuseCall")}("${name}", args)`;
    }

    const dom =
      (this.isForTests ? this.find("testing", name) : undefined) ??
      this.find("browser", name) ??
      this.find("shared", name);
    const writesHTML = this.options.imports.some((item) => item.name === "beginHTML");
    const html = writesHTML || !dom ? this.find("shared/html", name) : undefined;
    if (!dom || !html) return dom ?? html;
    const depth = this.find("shared/html", "htmlDepth");
    return `(...args) => (${depth} ? ${html} : ${dom})(...args)`;
  }

  private convertedImport(name: string): string {
    const item = this.options.convertedImports.get(name)!;
    const callee = item.script
      ? this.importFrom(item.script.specifier, item.script.names[0])
      : this.use("shared/interop/operations.ts", item.name.replace(/\d$/, ""));
    return this.wrappers.imported(item, callee);
  }
}
