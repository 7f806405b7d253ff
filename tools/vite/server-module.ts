import type { Plugin } from "vite";
import type { BuiltApp } from "../compiler/build-app.js";

const GUARD_PREFIX = "\0mote-guard:";
const ABSENT_APP = "\0mote-absent-app";

/**
 * Gives the server's build of an app as the module `place`. The JavaScript that it imports may be written
 * for a browser and fail to load, so that failure is kept until one of its functions is called.
 */
export function serverModule(
  place: string | (() => string),
  latest: () => BuiltApp | undefined,
): Plugin {
  const currentId = typeof place === "string" ? (): string => place : place;
  const specifiers = (): string[] => [...new Set(latest()?.scripts.map((each) => each.specifier))];
  return {
    name: "mote:server",
    enforce: "pre",

    async resolveId(source, importer, options) {
      const id = currentId();
      // The dev server asks for a module again by its id.
      if (source === id || source === ABSENT_APP || source.startsWith(GUARD_PREFIX)) return source;
      if (!importer) return null;
      if (importer === id) {
        const position = specifiers().indexOf(source);
        return position < 0 ? null : GUARD_PREFIX + position;
      }
      const from = importer.startsWith(GUARD_PREFIX) ? id : importer;
      const resolved = await this.resolve(source, from, options);
      // A script may import the app's exports in turn, and a server's build has none.
      return resolved?.id === id ? ABSENT_APP : resolved;
    },

    load(loaded) {
      const app = latest();
      if (!app) return null;
      if (loaded === currentId()) return { code: app.glue, moduleType: "js" };
      if (loaded === ABSENT_APP) return "export {};";
      if (!loaded.startsWith(GUARD_PREFIX)) return null;
      const specifier = specifiers()[Number(loaded.slice(GUARD_PREFIX.length))];
      const used = app.scripts.filter((script) => script.specifier === specifier);
      return guardedImport(specifier, [...new Set(used.map(({ names }) => names[0]))]);
    },
  };
}

/** The stand-in is a proxy, because a declaration may name a member of an export. */
function guardedImport(specifier: string, names: string[]): string {
  const problem = JSON.stringify(`"${specifier}" cannot be loaded on a server: `);
  const exports = names.map((name, index) => {
    const key = JSON.stringify(name);
    return `const export${index} = script[${key}];\nexport { export${index} as ${key} };`;
  });
  return `const script = await import(${JSON.stringify(specifier)}).catch((cause) => {
  const fail = () => {
    throw new Error(${problem} + cause + ". Call it from onMount or a handler.", { cause });
  };
  const get = (_, key) => (key === "then" ? undefined : standIn);
  const standIn = new Proxy(function () {}, { get, apply: fail, construct: fail });
  return standIn;
});
${exports.join("\n")}`;
}
