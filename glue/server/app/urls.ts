/** Stands in where a server knows only the path. The app never sees it. */
const ORIGIN = "http://localhost";

/** Null if it is no URL. In a request, two slashes at the start are still a path. */
export function requestedURL(input: string | URL | Request): URL | null {
  if (input instanceof URL) return input;
  const text = typeof input == "string" ? input : input?.url;
  if (typeof text != "string") throw new TypeError("The URL must be a string, URL or Request.");
  try {
    return text.startsWith("/") ? new URL(ORIGIN + text) : new URL(text, ORIGIN);
  } catch {
    return null;
  }
}
