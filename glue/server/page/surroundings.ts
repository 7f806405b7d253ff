// What a render gives to the head and the body around it. glue/shared/page-marks.ts has the marks.
import { hash } from "../../shared/css-rules.js";
import { assets, headTags, rankedRules, rawElement, spriteHTML } from "../../shared/html/assets.js";
import { escapeHTML } from "../../shared/escape.js";
import { RULES_MARK, SCRIPT_MARK, SHEETS_MARK, SPRITE_MARK } from "../../shared/page-marks.js";
import type { Job, Outcome } from "../protocol.js";

export function surroundings(job: Job): Pick<Outcome, "head" | "subjects" | "body"> {
  const { _sheets: sheets, _rules: rules, _icons: icons, _scripts: scripts } = assets;
  const heads = assets._heads.filter((group) => !group._dropped);
  const nonce = job.nonce ? ` nonce="${escapeHTML(job.nonce)}"` : "";
  const mark = (name: string, value = ""): string =>
    "find" in job.target ? ` ${name}="${value}"` : "";

  let head = heads.length ? headTags(heads) : "";
  if (sheets.size) head += rawElement("style", [...sheets].join("\n"), mark(SHEETS_MARK) + nonce);
  if (rules.size) {
    head += rawElement("style", rankedRules(rules).join("\n"), mark(RULES_MARK) + nonce);
  }
  let body = spriteHTML(icons, mark(SPRITE_MARK));
  for (const text of scripts.values()) {
    body += rawElement("script", text, mark(SCRIPT_MARK, hash(text)) + nonce);
  }
  const subjects = heads.flatMap((group) => group._entries.map((entry) => entry._subject));
  return { head, subjects, body };
}
