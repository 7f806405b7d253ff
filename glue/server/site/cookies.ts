import { parse, serialize } from "hono/utils/cookie";
import type { CookieOptions, Cookies } from "./base/types.js";

/** Browsers drop a larger cookie without a word. */
const MAX_BYTES = 4096;
const NAME = /^[\w!#$%&'*.^`|~+-]+$/;

/** `headers` gives those of the response. */
export function cookiesOf(
  request: Request,
  url: URL,
  base: string,
  headers: () => Headers,
): Cookies {
  const values = new Map(Object.entries(parse(request.headers.get("cookie") ?? "")));
  const defaults = {
    path: base.slice(0, -1) || "/",
    httpOnly: true,
    sameSite: "Lax",
    secure: url.protocol === "https:",
  } as const;

  function write(name: string, value: string, options?: CookieOptions): void {
    if (!NAME.test(name)) throw new TypeError(`${JSON.stringify(name)} cannot name a cookie.`);
    if (name.length + encodeURIComponent(value).length > MAX_BYTES) {
      throw new RangeError(`The cookie ${name} is over the ${MAX_BYTES} bytes that browsers keep.`);
    }
    headers().append("set-cookie", serialize(name, value, { ...defaults, ...options }));
  }

  return {
    get: (name) => values.get(name),
    set(name, value, options) {
      write(name, `${value}`, options);
      values.set(name, `${value}`);
    },
    delete(name, options) {
      write(name, "", { ...options, maxAge: 0 });
      values.delete(name);
    },
  };
}
