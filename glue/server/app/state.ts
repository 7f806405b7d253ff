// What a server passes to a page. The app reads it as the browser will: after JSON.
import { escapeHTML } from "../../shared/escape.js";
import { STATE_MARK } from "../../shared/page-marks.js";
import { checkPassed } from "./options.js";

function toJSON(value: unknown, name: string): string | undefined {
  checkPassed(value, name);
  // Deeper ones are left to the app's types, as a replacer would slow every page.
  if (value && typeof value == "object" && !Array.isArray(value)) {
    for (const key in value) checkPassed(value[key as keyof object], `${name}'s "${key}"`);
  }
  try {
    return JSON.stringify(value);
  } catch (cause) {
    const reason = cause instanceof Error ? cause.message : cause;
    throw new TypeError(`${name} cannot be written as JSON: ${reason}`, { cause });
  }
}

/** With no "<", nothing can end the script or open a comment in it. */
function inert(json: string): string {
  return json.includes("<") ? json.replaceAll("<", "\\u003c") : json;
}

export class PassedState {
  readonly dataJSON: string | undefined;
  /** The JSON of each resource that the app has read, by URL. */
  private taken?: Map<string, string>;

  constructor(
    data: unknown,
    private readonly resources: Readonly<Record<string, unknown>> | undefined,
    private readonly keepsData = false,
  ) {
    this.dataJSON = toJSON(data, "The page data");
  }

  takeResource(url: string): string | undefined {
    if (!this.resources || !Object.hasOwn(this.resources, url)) return undefined;
    const json = this.taken?.get(url) ?? toJSON(this.resources[url], `The resource ${url}`);
    if (json !== undefined) (this.taken ??= new Map()).set(url, json);
    return json;
  }

  /** The script that holds a `PageState`, in pieces. There are none if it would be empty. */
  script(head: string, ids: number | undefined, nonce: string | undefined): string[] {
    const fields: string[] = [];
    const add = (name: string, json: string): unknown =>
      fields.push(`${fields.length ? "," : ""}"${name}":`, inert(json));
    if (this.dataJSON && !this.keepsData) add("data", this.dataJSON);
    if (this.taken) {
      const entries = [...this.taken].map(([url, json]) => `${JSON.stringify(url)}:${json}`);
      add("resources", `{${entries.join()}}`);
    }
    if (head) add("head", JSON.stringify(head));
    if (ids !== undefined) add("ids", `${ids}`);
    if (!fields.length) return fields;
    const more = nonce ? ` nonce="${escapeHTML(nonce)}"` : "";
    return [`<script type="application/json" ${STATE_MARK}=""${more}>{`, ...fields, "}</script>"];
  }
}
