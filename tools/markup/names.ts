import type { Namer } from "./code.js";

/** `user-card` gives `userCard`. */
export function camelCase(name: string): string {
  return name.replace(/[^\p{L}\p{N}_$]+(.?)/gu, (_gap, letter: string) => letter.toUpperCase());
}

/** `user-card` gives `UserCard`. */
export function pascalCase(name: string): string {
  return camelCase(`-${name}`);
}

/** Names what the generated code needs, so that the user's own names never hide it. */
export class Names implements Namer {
  /** What to import from "mote-dom", and under which name. */
  readonly imports = new Map<string, string>();

  /** `borrowed` tells which of Mote's names the script imports itself, and hides nowhere. */
  constructor(
    private readonly isTaken: (name: string) => boolean,
    private readonly borrowed: (name: string) => boolean,
  ) {}

  builder(name: string): string {
    if (this.borrowed(name)) return name;
    if (!this.imports.has(name)) this.imports.set(name, this.local(name));
    return this.imports.get(name)!;
  }

  local(name: string): string {
    while (this.isTaken(name)) name += "_";
    return name;
  }
}
