import { readFileSync } from "node:fs";
import { join } from "node:path";
import { html } from "parse5";
import { packageRoot } from "../package-root.js";

interface TagFunction {
  name: string;
  tag: string;
  /** Whether HTML has no such tag. */
  isOnlySVG: boolean;
}

const DECLARATION = /The (.*) `<(.+)>` element.*\nexport function (\w+)/g;

let byLowerCaseTag: Map<string, TagFunction> | undefined;

/** The builder that makes a tag, in any letter case. */
export function tagFunction(tag: string): TagFunction | undefined {
  byLowerCaseTag ??= new Map(
    Array.from(
      readFileSync(join(packageRoot, "assembly/dom/tags.generated.ts"), "utf8").matchAll(
        DECLARATION,
      ),
      ([, languages, tag, name]) => [
        tag.toLowerCase(),
        { name, tag, isOnlySVG: languages === "SVG" },
      ],
    ),
  );
  return byLowerCaseTag.get(tag.toLowerCase());
}

/** Whether a browser knows the tag, even as an obsolete one. */
export function isKnownTag(tag: string): boolean {
  const name = tag.toLowerCase();
  return !!tagFunction(name) || name === "text" || html.getTagID(name) !== html.TAG_ID.UNKNOWN;
}
