import binaryen from "assemblyscript/binaryen";

/** Binaryen has these accessors, but its declarations leave them out. */
const { If } = binaryen as unknown as {
  If: { setCondition(node: binaryen.ExpressionRef, condition: binaryen.ExpressionRef): void };
};

/**
 * asc opens an exported start function with `if (started) return`. The loader calls it only once,
 * so the test is made constant, and the optimiser drops it together with its global.
 */
export function removeStartGuard(module: binaryen.Module): void {
  const visit = (node: binaryen.ExpressionRef): void => {
    // Binaryen cannot describe a `nop`, which is all that an empty start function holds.
    if (![binaryen.BlockId, binaryen.IfId].includes(binaryen.getExpressionId(node))) return;
    const info = binaryen.getExpressionInfo(node);
    if (info.id === binaryen.BlockId) (info as binaryen.BlockInfo).children.forEach(visit);
    if (info.id !== binaryen.IfId) return;
    const condition = binaryen.getExpressionInfo((info as binaryen.IfInfo).condition);
    const global = condition.id === binaryen.GlobalGetId && (condition as binaryen.GlobalGetInfo);
    if (global && global.name === "~started") If.setCondition(node, module.i32.const(0));
  };
  visit(binaryen.getFunctionInfo(module.getFunction("~start")).body);
}
