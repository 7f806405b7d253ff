import { isUtf8 } from "node:buffer";
import { plainResponse } from "../base/endings.js";
import type { Logins } from "./contract.js";
import type { Doorkeeper } from "./doorkeeper.js";

export function basicLogins(doorkeeper: Doorkeeper, realm = "Login"): Logins {
  // A header holds only ASCII.
  const quoted = realm
    .normalize("NFKD")
    .replace(/[^ -~]/g, "")
    .replace(/["\\]/g, "\\$&");
  const challenge = (): Response =>
    plainResponse(401, "Log in first.", {
      "www-authenticate": `Basic realm="${quoted}", charset="UTF-8"`,
      "cache-control": "no-store",
    });
  return {
    handles: () => false,
    answer: async () => challenge(),
    challenge,
    async identify(attempt) {
      const header = attempt.request.headers.get("authorization") ?? "";
      const bytes = Buffer.from(/^basic +([a-z\d+/]+=*)$/i.exec(header)?.[1] ?? "", "base64");
      // Some clients ignore the charset that they are asked for.
      const text = bytes.toString(isUtf8(bytes) ? "utf8" : "latin1");
      const colon = text.indexOf(":");
      if (colon < 0) return null;
      return doorkeeper.admit(attempt, text.slice(0, colon), text.slice(colon + 1));
    },
  };
}
