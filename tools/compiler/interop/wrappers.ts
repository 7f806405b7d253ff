// Writes the JavaScript that stands between a caller and a callee on different sides.
import type { AppExport } from "./app-exports.js";
import { appExportName } from "./module-exports.js";
import { Converters, POINTER_SIZE } from "./converters.js";
import type { ConvertedImport } from "./script-imports.js";
import { isScalar, type FunctionShape, type Parameter, type Shape } from "./shapes.js";

/** Hands out the words of one call's frame on the shadow stack. */
class Frame {
  size = 0;

  slotFor(shape?: Shape): string {
    if (shape && isScalar(shape)) return "";
    this.size += POINTER_SIZE;
    return `frame + ${this.size - POINTER_SIZE}`;
  }
}

function variablesOf(parameters: Parameter[]): string[] {
  return parameters.map((_, index) => `argument${index}`);
}

/** A statement that says what an error from here on is about. */
function label(callee: string, part: string): string {
  return `label = ${JSON.stringify(`${callee}(): ${part}`)};`;
}

export class Wrappers extends Converters {
  private imports = 0;

  /** Declares `local` as what JavaScript gets for an export. */
  exported(local: string, item: AppExport): string {
    if (item.kind === "refused") {
      return `function ${local}() { throw new TypeError(${JSON.stringify(item.reason)}); }`;
    }
    const raw = `${this.wasm}.${appExportName(item.name)}`;
    if (item.kind === "constant") {
      return `const ${local} = ${this.lift(item.shape, `${raw}.value`)};`;
    }

    const { name, parameters, required } = item;
    const result = item.kind === "function" ? item.result : undefined;
    const variables = variablesOf(parameters);
    const frame = new Frame();
    const optional = variables.slice(required);
    const count = optional.reduce(
      (fewer, variable, index) => `${variable} !== undefined ? ${required + index + 1} : ${fewer}`,
      String(required),
    );
    const steps = [
      optional.length ? `const count = ${count};` : "",
      ...this.lowerArguments(name, parameters, frame, required),
      optional.length ? `${this.wasm}._setArgumentCount(count);` : "",
      result && !isScalar(result) ? label(name, "result") : "",
      item.kind === "component"
        ? this.writeNode(`${raw}(${[...(item.isClass ? [0] : []), ...variables].join()})`, frame)
        : this.returnLifted(`${raw}(${variables.join(", ")})`, result, frame),
    ];
    return this.declare(local, variables, steps, frame);
  }

  private writeNode(call: string, frame: Frame): string {
    return `${this.wasm}._writeExported(${this.heap("putWord")}(${frame.slotFor()}, ${call}));`;
  }

  /** Gives the name of a function for wasm to import. `callee` is the JavaScript that it calls. */
  imported({ name, parameters, result, script }: ConvertedImport, callee: string): string {
    const variables = variablesOf(parameters);
    const title = script ? name : name.startsWith("callFunction") ? "callback" : "Handle";
    const members = script?.names.slice(1).map((member) => `[${this.key(member)}]`) ?? [];
    const steps = parameters.map(({ name: parameter, shape }, index) => {
      const lifted = `${variables[index]} = ${this.lift(shape, variables[index])};`;
      if (isScalar(shape)) return lifted;
      return `${script ? label(title, parameter) : 'label = "The value";'} ${lifted}`;
    });
    const call = `${callee}${members.join("")}(${variables.join(", ")})`;
    const frame = new Frame();
    if (result) {
      const path = script ? -1 : parameters.findIndex((parameter) => parameter.name === "path");
      const own = path < 0 ? 'label = "The value";' : `label = ${variables[path]} || "The result";`;
      steps.push(
        title === "Handle" && !script ? own : label(title, "result"),
        `const result = ${call};`,
        `return ${this.lower(result, "result", frame.slotFor(result))};`,
      );
    } else {
      steps.push(`${call};`);
    }
    const local = `import${this.imports++}`;
    this.declarations.push(this.declare(local, variables, steps, frame.size ? frame : undefined));
    return local;
  }

  protected caller(name: string, { id, parameters, result }: FunctionShape): string {
    const variables = variablesOf(parameters);
    const frame = new Frame();
    const call = `${this.wasm}._apply${id}(${["target", ...variables].join(", ")})`;
    const run = this.use("shared/callbacks.ts", "runPassedCallback");
    const steps = [
      // The callback may release itself while it runs.
      `${this.heap("putWord")}(${frame.slotFor()}, target);`,
      ...this.lowerArguments("callback", parameters, frame, parameters.length),
      `return ${run}(callback, () => { ${this.returnLifted(call, result, frame)} });`,
    ];
    return this.declare(name, ["callback", "target", ...variables], steps, frame);
  }

  private lowerArguments(
    callee: string,
    parameters: Parameter[],
    frame: Frame,
    required: number,
  ): string[] {
    return variablesOf(parameters).map((variable, index) => {
      const { name, shape } = parameters[index];
      const lowered = this.lower(shape, variable, frame.slotFor(shape));
      // The function fills in its own default, but wasm still wants a value of the right kind.
      const zero = shape.kind === "bigint" ? "0n" : "0";
      const value = index < required ? lowered : `count > ${index} ? ${lowered} : ${zero}`;
      return `${label(callee, name)} ${variable} = ${value};`;
    });
  }

  private returnLifted(call: string, result: Shape | undefined, frame: Frame): string {
    if (!result) return `${call};`;
    // Lifting a callback or a `Ref` inside the result may collect.
    const isFlat = isScalar(result) || ["string", "buffer", "view"].includes(result.kind);
    const kept = isFlat ? call : `${this.heap("putWord")}(${frame.slotFor()}, ${call})`;
    return `const result = ${kept}; return ${this.lift(result, "result")};`;
  }

  private declare(name: string, variables: string[], steps: string[], frame?: Frame): string {
    return `function ${name}(${variables.join(", ")}) {
      let label${frame ? `, frame = ${this.wasm}._openFrame(${frame.size})` : ""};
      try {
        ${steps.filter(Boolean).join("\n")}
      } catch (error) {
        throw ${this.check("named")}(error, label);
      }${frame ? ` finally { ${this.wasm}._closeFrame(frame + ${frame.size}); }` : ""}
    }`;
  }
}
