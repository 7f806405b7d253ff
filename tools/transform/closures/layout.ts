import { LocalFlags, TypeRef, createType } from "assemblyscript";
import type { ExpressionRef, Flow, Local } from "assemblyscript";
import type { CompilerInternals } from "../base/internals.js";
import { runtimeClass } from "../base/closure-runtime.js";

/** The global through which a caller tells a closure's code which closure is being called. */
export const CURRENT_CLOSURE = "~closure";

/** Offsets in a closure object. They match `Closure` in `assembly/base/closure.ts`. */
const INDEX_OFFSET = 0;
const REFERENCE_COUNT_OFFSET = 4;
const CAPTURES_OFFSET = 8;
const WORD = 4;

interface Field {
  name: string;
  local: Local;
  offset: number;
  size: number;
  isNonNull: boolean;
}

/** Where one closure keeps the values that it captures. */
export class ClosureLayout {
  private readonly fields: Field[] = [];
  /** Captured constants are compiled into the code and take no room. */
  private readonly constants: [string, Local][];
  private size = CAPTURES_OFFSET;

  constructor(
    private readonly compiler: CompilerInternals,
    captures: [name: string, local: Local][],
  ) {
    const isConstant = ([, local]: [string, Local]): boolean => local.index < 0;
    this.constants = captures.filter(isConstant);
    // References come first, so that one count describes every closure to the collector.
    const stored = captures
      .filter((capture) => !isConstant(capture))
      .sort(([, a], [, b]) => Number(b.type.isManaged) - Number(a.type.isManaged));
    for (const [name, local] of stored) {
      const size = Math.max(WORD, local.type.byteSize);
      const isNonNull = compiler.currentFlow.isLocalFlag(local.index, LocalFlags.NonNull, false);
      this.fields.push({ name, local, offset: this.size, size, isNonNull });
      this.size += size;
    }
  }

  get isEmpty(): boolean {
    return this.fields.length === 0;
  }

  /** Makes the closure, in the function that holds the captured locals. */
  create(tableIndex: number): ExpressionRef {
    const { module } = this.compiler;
    const values = this.fields.map(({ local }) =>
      module.local_get(local.index, local.type.toRef()),
    );
    return module.call(this.ensureAllocator(), [module.i32(tableIndex), ...values], TypeRef.I32);
  }

  /**
   * Copies the captures into locals of `flow`, before another call can change CURRENT_CLOSURE.
   * They need no shadow stack slots: the caller roots the closure, whose fields never change.
   */
  unpack(flow: Flow): ExpressionRef[] {
    const { module } = this.compiler;
    for (const [name, local] of this.constants) (flow.scopedLocals ??= new Map()).set(name, local);
    return this.fields.map(({ name, local: { type }, offset, size, isNonNull }) => {
      const { index } = flow.getScopedLocal(name) ?? flow.addScopedLocal(name, type);
      flow.setLocalFlag(index, LocalFlags.Initialized | LocalFlags.Constant);
      if (isNonNull) flow.setLocalFlag(index, LocalFlags.NonNull);
      const closure = module.global_get(CURRENT_CLOSURE, TypeRef.I32);
      const value = module.load(size, false, closure, type.toRef(), offset, WORD);
      return module.local_set(index, value, false);
    });
  }

  /** One function makes all closures of a shape, so that each place costs only a call. */
  private ensureAllocator(): string {
    const { compiler, fields } = this;
    const { module, program } = compiler;
    const types = fields.map(({ local }) => local.type);
    const name = `~closure/new:${types.map((type) => (type.isManaged ? "r" : type.toRef())).join("_")}`;
    if (module.hasFunction(name)) return name;

    compiler.compileFunction(program.newInstance);
    const result = fields.length + 1;
    const closure = (): ExpressionRef => module.local_get(result, TypeRef.I32);
    const header = [module.i32(this.size), module.i32(runtimeClass(program, "Closure").id)];
    const references = module.i32(types.filter((type) => type.isManaged).length);
    // A new object is unmarked and nothing allocates before the stores, so they need no barrier.
    const body = [
      module.local_set(
        result,
        module.call(program.newInstance.internalName, header, TypeRef.I32),
        false,
      ),
      module.store(WORD, closure(), module.local_get(0, TypeRef.I32), TypeRef.I32, INDEX_OFFSET),
      module.store(WORD, closure(), references, TypeRef.I32, REFERENCE_COUNT_OFFSET),
      ...fields.map(({ local, offset, size }, i) => {
        const type = local.type.toRef();
        return module.store(size, closure(), module.local_get(i + 1, type), type, offset, WORD);
      }),
      closure(),
    ];
    const parameters = createType([TypeRef.I32, ...types.map((type) => type.toRef())]);
    const block = module.block(null, body, TypeRef.I32);
    module.addFunction(name, parameters, TypeRef.I32, [TypeRef.I32], block);
    return name;
  }
}
