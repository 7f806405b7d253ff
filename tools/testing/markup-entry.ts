// A `.mote` file is mounted by a made-up entry, in which its props are a literal. So they are checked
// as in any other code, and those that are left out keep their defaults.
import { basename } from "node:path";
import { BuildError } from "../files/build-error.js";

/** The path and the text of an entry that renders `file`. */
export function markupEntry(file: string, args: readonly unknown[] = []): [string, string] {
  const name = basename(file);
  if (args.length > 1) throw new BuildError(`${name} takes one argument, an object of its props.`);
  const code = `import { render } from "mote-dom";
import Mounted from ${JSON.stringify(`./${name}`)};
render("app", new Mounted(${args.map((props) => literal(props, "props")).join("")}));
`;
  return [`${file}.mount.ts`, code];
}

function literal(value: unknown, place: string): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || ["number", "boolean", "bigint"].includes(typeof value)) return `${value}`;
  if (Array.isArray(value)) {
    return `[${value.map((item, index) => literal(item, `${place}[${index}]`)).join(", ")}]`;
  }
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) {
    throw new BuildError(
      `mount can give a .mote file only plain data, and ${place} is not. ` +
        "Export a function that makes the component from a file in tests/assembly/, and mount that.",
    );
  }
  const fields = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${JSON.stringify(key)}: ${literal(item, `${place}.${key}`)}`);
  return `{ ${fields.join(", ")} }`;
}
