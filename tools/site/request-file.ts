// The JSON file that describes a request to `mote-dom render`.
import { existsSync } from "node:fs";
import type { User } from "../../glue/server/site/base/types.js";
import { expecting, type Check } from "../config/expecting.js";
import { BuildError } from "../files/build-error.js";
import { readJSONFile } from "../files/json-file.js";
import { nearest } from "../files/nearest.js";

type Value = string | number | boolean;

export interface RequestFile {
  url?: string;
  method?: string;
  headers?: Record<string, Value>;
  cookies?: Record<string, Value>;
  /** Anything but a string is sent as JSON. */
  body?: unknown;
  form?: Record<string, Value | Value[]>;
  user?: User | string | null;
}

const isString = (value: unknown): value is string => typeof value === "string";
const isValue = (value: unknown): boolean => /^(string|number|boolean)$/.test(typeof value);
const isObject = (value: unknown): value is Record<string, unknown> =>
  !!value && typeof value === "object" && !Array.isArray(value);

const checkStrings = expecting(
  "an object of strings",
  (value) => isObject(value) && Object.values(value).every(isValue),
);

const KEYS: Record<keyof RequestFile, Check> = {
  url: expecting("a string", isString),
  method: expecting("a string", isString),
  headers: checkStrings,
  cookies: checkStrings,
  body: () => undefined,
  form: expecting(
    "an object of strings, or of lists of them",
    (value) => isObject(value) && Object.values(value).flat().every(isValue),
  ),
  user: expecting(
    'a name, or an object such as { "name": "ada" }',
    (value) => value === null || isString(isObject(value) ? value.name : value),
  ),
};

export function readRequestFile(file: string): RequestFile {
  if (!existsSync(file)) throw new BuildError(`There is no file ${file}.`);
  const json = readJSONFile(file);
  expecting("an object", isObject)(json, file);
  const keys = Object.keys(KEYS);
  for (const [key, value] of Object.entries(json as object)) {
    if (!keys.includes(key)) {
      const meant = nearest(key, keys);
      const advice = meant ? `Did you mean "${meant}"?` : `The keys are ${keys.join(", ")}.`;
      throw new BuildError(`Unknown key "${key}" in ${file}. ${advice}`);
    }
    KEYS[key as keyof RequestFile](value, `"${key}" in ${file}`);
  }
  const given = json as RequestFile;
  if (given.form && given.body != null) {
    throw new BuildError(`${file} has both "body" and "form". Keep one of them.`);
  }
  return given;
}

/** A request with a body is a POST, unless it says otherwise. */
export function requestOf({
  url,
  method,
  headers: given,
  cookies,
  body,
  form,
}: RequestFile): Request {
  if (url === undefined)
    throw new BuildError('Name the URL to render, or give "url" in the request.');
  const fields = Object.entries(form ?? {}).flatMap(([name, values]) =>
    [values].flat().map((value): [string, string] => [name, String(value)]),
  );
  try {
    const headers = new Headers(given as Record<string, string>);
    const pairs = Object.entries(cookies ?? {}).map(
      ([name, value]) => `${name}=${encodeURIComponent(value)}`,
    );
    if (pairs.length) headers.set("cookie", [headers.get("cookie") ?? [], pairs].flat().join("; "));
    const isJSON = body != null && !isString(body);
    if (isJSON && !headers.has("content-type")) headers.set("content-type", "application/json");
    const text = isJSON ? JSON.stringify(body) : (body as string | undefined);
    const content = form ? new URLSearchParams(fields) : text;
    const whole = /^https?:\/\//i.test(url) ? url : `http://localhost/${url.replace(/^\//, "")}`;
    const usual = content == null ? "GET" : "POST";
    return new Request(whole, { method: method?.toUpperCase() ?? usual, headers, body: content });
  } catch (error) {
    throw new BuildError(`This is no valid request: ${(error as Error).message}`);
  }
}
