import * as as from "assemblyscript";
import { override } from "../base/hooks.js";
import type { CompilerInternals } from "../base/internals.js";
import { moteName } from "../base/lookup.js";
import { lowBits } from "./native.js";

const WORDS_IN_MASK = 16;
const CLASS_ID_OFFSET = 8;

/** A bit for each word of the object that is a reference, or null if a mask cannot describe it. */
function maskOf(type: as.Class): number | null {
  if (type.getMember("__visit")) return null;
  let mask = 0;
  for (const member of type.members?.values() ?? []) {
    const field = member instanceof as.PropertyPrototype ? member.instance : null;
    if (!field?.isField || !field.type.isManaged) continue;
    if (field.memoryOffset >= WORDS_IN_MASK * 4) return null;
    mask |= 1 << (field.memoryOffset / 4);
  }
  return mask;
}

/** The compiler writes a function to scan each class. For most, two bytes in a table do as well. */
export function scanByMasks(compiler: CompilerInternals): void {
  const { module, program } = compiler;
  const masks: number[] = [];

  // The compiler reads this for each class in turn, just before it would write the function.
  override(program.managedClasses, "get", (original, id) => {
    const type = original(id);
    const mask = type && (isStaticFunction(type) ? 0 : maskOf(type));
    if (typeof mask === "number") {
      masks[id] = mask;
      Object.defineProperty(type, "isPointerfree", { value: true, configurable: true });
    }
    return type;
  });

  override(module, "addFunction", (original, name, parameters, results, locals, body) => {
    if (name !== "~lib/rt/__visit_members")
      return original(name, parameters, results, locals, body);
    const table = Uint16Array.from(
      { length: program.managedClasses.size },
      (_, id) => masks[id] ?? 0,
    );
    const { offset } = compiler.addAlignedMemorySegment(new Uint8Array(table.buffer), 2);
    const operands = [module.local_get(0, as.TypeRef.I32), module.i32(lowBits(offset))];
    const scan = module.call(moteName("runtime/collector/visitFields"), operands, as.TypeRef.None);
    const others = [...program.managedClasses.values()].filter((type) => !type.isPointerfree);
    const steps = [scan, ...others.map(callVisitor)];
    return original(name, parameters, results, locals, module.block(null, steps));
  });

  /** Stands in for the compiler's switch, which has a case for every class. */
  function callVisitor({ id, internalName }: as.Class): as.ExpressionRef {
    const { I32, None } = as.TypeRef;
    const object = (): as.ExpressionRef => module.local_get(0, I32);
    const header = module.binary(as.BinaryOp.SubI32, object(), module.i32(CLASS_ID_OFFSET));
    return module.if(
      module.binary(as.BinaryOp.EqI32, module.load(4, false, header, I32), module.i32(id)),
      module.call(`${internalName}~visit`, [object(), module.i32(0)], None),
    );
  }

  /** A closure has a class of its own. These have room for an environment that is never set. */
  function isStaticFunction(type: as.Class): boolean {
    return type.prototype === program.functionPrototype;
  }
}
