// An address is a path, query and fragment inside the app, spelled as `URL` spells them. These rules
// need no DOM, so a page and a server agree on them.

/** The base of a router in hash mode. A link is always its base and then its address. */
export const HASH_BASE = "#";

/** `URL` needs an origin to parse against. This one is reserved, and is never contacted. */
const APP_ORIGIN = "http://app.invalid";

export function parseAddress(address: string): URL {
  return new URL(`${APP_ORIGIN}/${address.replace(/^\//, "")}`);
}

/** In a link, two slashes at the start would name another host. */
function spell({ pathname, search, hash }: URL): string {
  return pathname.replace(/^\/+/, "/") + search + hash;
}

/** The address that `target` means at `from`. Nothing if it is no URL, or has an origin of its own. */
export function joinAddress(target: string, from: string): string | undefined {
  try {
    const url = new URL(target, parseAddress(from));
    if (url.origin == APP_ORIGIN) return spell(url);
  } catch {
    // It is no URL.
  }
}

/** The address in a page's URL, or "" if that is outside the base. */
export function addressIn(url: Pick<URL, "pathname" | "search" | "hash">, base: string): string {
  if (base == HASH_BASE) return spell(parseAddress(url.hash.slice(1)));
  if (!`${url.pathname}/`.startsWith(`${base}/`)) return "";
  return spell(parseAddress(url.pathname.slice(base.length) + url.search + url.hash));
}

/** Unlike `decodeURIComponent`, this keeps a stray `%`, and replaces bytes that are not UTF-8. */
export function decodePart(text: string): string {
  return new URLSearchParams("v=" + text.replace(/[+&]/g, encodeURIComponent)).get("v")!;
}

/** Unlike `encodeURIComponent`, this accepts half of a surrogate pair. */
export function encodePart(text: string): string {
  return `${new URLSearchParams({ v: text })}`.slice(2).replaceAll("+", "%20");
}

/** Splits first and decodes after, so that an escaped slash stays inside its segment. */
export function segmentsOf(address: string): string[] {
  return (address.split(/[?#]/)[0].match(/[^/]+/g) ?? []).map(decodePart);
}

/**
 * Every spelling that matches the same routes gives the same path, or `/%61dmin/` would get past a
 * guard that compares with "/admin". What would change its meaning as an address stays escaped.
 */
export function pathOf(address: string): string {
  const escape = (text: string): string =>
    text.replace(/[/\\?#\t\n\r]|%(?=[\da-f]{2})/gi, encodeURIComponent);
  return address && "/" + segmentsOf(address).map(escape).join("/");
}
