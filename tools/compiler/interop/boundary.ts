// Follows a compile, notes what crosses to JavaScript, and adds the wasm that converting it needs.
import { posix } from "node:path";
import * as as from "assemblyscript";
import { override } from "../../transform/base/hooks.js";
import type { CompilerInternals } from "../../transform/base/internals.js";
import { moteFunction, moteName } from "../../transform/base/lookup.js";
import { report } from "../../transform/base/report.js";
import { findAppExports, type AppExport } from "./app-exports.js";
import { formatAt } from "../base/diagnostics.js";
import { GlueIndex } from "../base/glue-index.js";
import { GLUE_ENTRY, GLUE_EXPORT_PREFIX } from "../base/sources.js";
import { isMoteSource, isStandardLibrary } from "../../transform/base/origins.js";
import { exportComponent, isComponent } from "./components.js";
import {
  CONVERTED_MODULE,
  declaredSource,
  specifierFrom,
  type ConvertedImport,
} from "./script-imports.js";
import { Shapes, Unconvertible, isScalar, partsOf, type Shape, type Signature } from "./shapes.js";

/** Lowering takes a value from JavaScript into wasm, and lifting takes it out. */
export type Direction = "lower" | "lift";

interface BoundaryOptions {
  entry: string;
  root: string;
  constants?: Readonly<Record<string, number>>;
  /** The absolute path of a source file. */
  fileOf(source: as.Source): string;
  warn(text: string): void;
}

/** What the glue calls in a server's build. */
const SERVER_ENTRIES = [
  "dom/server-root/writeExported",
  "dom/server-root/endPage",
  "server/output/escapeTable",
  "server/tags/unusualTags",
  "runtime/collector/heapStart",
  "runtime/collector/heapEnd",
  "runtime/collector/deferCollections",
  // Code asks whether this one is called to learn whether HTML is ever written.
  "dom/html/toHTML",
];

export class Boundary {
  readonly exports: AppExport[] = [];
  /** By the name that the module imports each under. */
  readonly imports = new Map<string, ConvertedImport>();
  private readonly shapes = new Shapes();
  private readonly prepared = { lower: new Set<Shape>(), lift: new Set<Shape>() };
  private readonly entries = new Set<string>();

  constructor(
    private readonly compiler: CompilerInternals,
    private readonly options: BoundaryOptions,
  ) {}

  watch(): void {
    const { compiler } = this;
    override(compiler, "compileModuleExports", (original, file) => {
      original(file);
      if (file.source.normalizedPath !== GLUE_ENTRY) this.addExports(file);
      else if (this.writesPages) for (const path of SERVER_ENTRIES) this.addEntry(`/${path}`);
    });
    override(compiler, "compileModuleExport", (original, name, element, prefix) => {
      if (!this.isLeftOut(element)) return original(name, element, prefix);
      const isWanted = this.writesPages || this.options.constants?.MOTE_TESTS;
      if (!isWanted || this.exports.some((item) => item.name === name)) return;
      const item = exportComponent(compiler, this.shapes, name, element, original);
      this.exports.push(item);
      if (item.kind === "component") this.prepareCall(item, "lower");
    });
    override(compiler.module, "addFunctionImport", (original, internal, module, name, ...types) => {
      if (internal === moteName("host/interop/holdResultAsValue")) {
        this.addEntry("entries/collectNow");
      }
      const instance = compiler.program.instancesByName.get(internal);
      const converted = instance instanceof as.Function && this.describe(instance, module, name);
      if (!converted) return original(internal, module, name, ...types);
      // Two files may mean different things by one path, or give one function different types.
      original(internal, CONVERTED_MODULE, internal, ...types);
      this.imports.set(internal, converted);
      this.prepareCall(converted, "lift");
    });
  }

  private get writesPages(): boolean {
    return !!this.options.constants?.MOTE_WRITES_PAGES;
  }

  /** An exported component is for a server or a test. Under plain Node it is refused like any class. */
  private isLeftOut(element: as.DeclaredElement): boolean {
    return (this.writesPages || !this.options.constants?.MOTE_SERVER) && isComponent(element);
  }

  private addExports(file: as.File): void {
    const isLeftOut = (element: as.DeclaredElement): boolean => this.isLeftOut(element);
    for (const item of findAppExports(file, this.shapes, this.options.warn, isLeftOut)) {
      // The compiler also goes through each file behind an `export *`.
      if (this.exports.some(({ name }) => name === item.name)) continue;
      this.exports.push(item);
      if (item.kind === "function") this.prepareCall(item, "lower");
      if (item.kind === "constant") this.prepare(item.shape, "lift");
    }
  }

  private describe(instance: as.Function, module: string, name: string): ConvertedImport | null {
    const { range } = instance.identifierNode;
    const isOwn = range.source.internalPath === moteName("host/converted");
    if (!isOwn && (isMoteSource(range.source) || isStandardLibrary(range.source))) return null;
    const source = isOwn ? null : declaredSource(instance);
    if (!isOwn && (!source || source.module === "env")) return null;
    if (!isOwn && new GlueIndex().hostImports.get(name) === module) return null;

    try {
      if (instance.signature.thisType) throw new Unconvertible("it is a method. Use a Handle");
      const signature = this.shapes.ofFunction(instance, isOwn);
      if (!source) return { ...signature, name: instance.prototype.name };
      const { entry, root, fileOf } = this.options;
      const script = {
        specifier: specifierFrom(entry, root, fileOf(range.source), source.module),
        names: (source.name ?? instance.prototype.name).split("."),
        explain: (text: string) => formatAt(range, `error: ${text}`),
      };
      return { ...signature, name: instance.prototype.name, script };
    } catch (error) {
      if (!(error instanceof Unconvertible)) throw error;
      const text = isOwn
        ? error.message.replace(/^its (parameter \w+|result)/, "The value")
        : `JavaScript cannot implement ${instance.prototype.name}: ${error.message}`;
      report(this.compiler.program, range, `${text}.`);
      return null;
    }
  }

  /** `direction` is that of the arguments. */
  private prepareCall({ parameters, result }: Signature, direction: Direction): void {
    if (direction === "lower" || (result && !isScalar(result))) {
      this.addEntry("entries/openFrame");
      this.addEntry("entries/closeFrame");
    }
    for (const { shape } of parameters) this.prepare(shape, direction);
    if (result) this.prepare(result, direction === "lower" ? "lift" : "lower");
  }

  private prepare(shape: Shape, direction: Direction): void {
    if (this.prepared[direction].has(shape)) return;
    this.prepared[direction].add(shape);
    for (const part of partsOf(shape)) this.prepare(part, direction);

    const lowers = direction === "lower";
    if (shape.kind === "ref") this.addEntry(`entries/${lowers ? "refOfElement" : "anchorOfRef"}`);
    if (lowers && (shape.kind === "handle" || shape.kind === "function")) {
      this.addEntry("entries/newHandle");
      this.addEntry("entries/collectNow");
    }
    if (shape.kind !== "function") return;
    const verb = lowers ? "wrap" : "apply";
    this.addEntry(`functions/${verb}${shape.parameters.length}`, verb + shape.id, shape.types);
    if (lowers) return;
    for (const name of ["hold", "drop", "run"]) this.addEntry(`callbacks/${name}Callback`);
    this.prepareCall(shape, "lower");
  }

  /** Exports a function to the glue. Its path is from assembly/interop/, or with "/" from assembly/. */
  private addEntry(
    path: string,
    name = path.split("/").at(-1)!,
    types: as.Type[] | null = null,
  ): void {
    if (this.entries.has(name)) return;
    this.entries.add(name);
    const { compiler } = this;
    const instance = moteFunction(
      compiler.program,
      posix.resolve("/interop", path).slice(1),
      types,
    );
    compiler.compileFunction(instance);
    compiler.module.addFunctionExport(instance.internalName, `${GLUE_EXPORT_PREFIX}_${name}`);
  }
}
