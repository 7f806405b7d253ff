import js from "@eslint/js";
import type { Linter } from "eslint";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

/** Refuses imports in `files` whose path matches `regex`. */
function forbidImports(files: string, regex: string, message: string): Linter.Config {
  return {
    files: [files],
    rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] },
  };
}

/** Matches packages, and relative paths that climb into one of `folders`. */
function packagesOr(...folders: string[]): string {
  return `^[^.]|\\.\\./(${folders.join("|")})/`;
}

const OUTSIDE = ["tools", "scripts", "tests", "web", "lib", "node_modules"];
const OUTSIDE_GLUE = [...OUTSIDE, "assembly"];

/** A folder of tools/ imports only those before it, so they form no cycle. */
const TOOL_LAYERS = `files transform markup compiler asc create config reload vite prerender testing
  site dev cli`.split(/\s+/);

const toolRules = TOOL_LAYERS.flatMap((folder, position) => {
  const later = TOOL_LAYERS.slice(position + 1).join("|") || "$.";
  const message = `tools/${folder}/ imports only glue/ and the tools before it in TOOL_LAYERS.`;
  return [1, 2].map((depth) =>
    forbidImports(
      `tools/${folder}/${"*/".repeat(depth - 1)}*.ts`,
      `^(\\.\\./){${depth}}(${later}|\\.\\./(assembly|bench|lib|scripts|tests|web))/`,
      message,
    ),
  );
});

export default defineConfig(
  globalIgnores(["lib/", ".cache/", "**/dist/", "bench/results/", "**/*.mote.d.ts"]),
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    rules: {
      "@typescript-eslint/no-unused-vars": ["error", { argsIgnorePattern: "^_" }],
    },
  },
  {
    // A page must run under a Content Security Policy that forbids them.
    files: ["glue/**"],
    rules: { "no-eval": "error", "no-new-func": "error" },
  },
  {
    files: ["{assembly,glue,scripts,tools}/**"],
    rules: { "@typescript-eslint/explicit-module-boundary-types": "error" },
  },
  {
    // In AssemblyScript `Object` and `String` are classes, and namespaces cost nothing.
    files: ["**/assembly/**", "tests/**/fixtures/**"],
    rules: {
      "@typescript-eslint/no-wrapper-object-types": "off",
      "@typescript-eslint/no-namespace": "off",
      "no-loss-of-precision": "off",
      // The rule misses assignments to a namespace's variables from outside it.
      "prefer-const": "off",
    },
  },
  {
    // These exercise the compiler on everything that the language allows, good style or not.
    files: ["tests/transform/fixtures/**"],
    rules: {
      "@typescript-eslint/no-unused-vars": "off",
      "no-case-declarations": "off",
      "no-fallthrough": "off",
      "no-var": "off",
    },
  },
  forbidImports("assembly/**", packagesOr(...OUTSIDE, "glue"), "assembly/ imports only itself."),
  forbidImports(
    "glue/shared/**",
    packagesOr(...OUTSIDE_GLUE, "(glue/)?browser", "(glue/)?server"),
    "glue/shared/ imports only itself.",
  ),
  forbidImports(
    "glue/browser/**",
    packagesOr(...OUTSIDE_GLUE, "(glue/)?server"),
    "glue/browser/ imports only itself and glue/shared/.",
  ),
  forbidImports(
    "glue/server/**",
    packagesOr(...OUTSIDE_GLUE, "(glue/)?browser"),
    "glue/server/ imports only itself and glue/shared/.",
  ),
  forbidImports(
    "glue/server/app/**",
    `^(?!node:|parse5$|mrmime$)[^.]|\\.\\./(${[...OUTSIDE_GLUE, "browser", "page"].join("|")})/`,
    "glue/server/app/ imports only Node, its two libraries, and glue that holds no state.",
  ),
  forbidImports(
    "glue/server/site/**",
    `\\.\\./(${[...OUTSIDE_GLUE, "browser", "page"].join("|")})/`,
    "glue/server/site/ imports only Node, packages, and glue that holds no state.",
  ),
  forbidImports(
    "glue/testing/**",
    packagesOr(...OUTSIDE_GLUE),
    "glue/testing/ imports only glue/.",
  ),
  toolRules,
  forbidImports("web/*/assembly/**", "^mote-dom/|\\.\\./\\.\\./", "Examples use the public API."),
  forbidImports(
    "web/*/pages/**",
    "^mote-dom/(?!site$)|\\.\\./(assembly|glue|lib|tools)/",
    "Examples use the public API.",
  ),
);
