// The cookie that says who has logged in: a JWT that any site with the secret can check.
import { webcrypto } from "node:crypto";
import { parse, serialize } from "hono/utils/cookie";
import { SignJWT } from "jose/jwt/sign";
import { jwtVerify } from "jose/jwt/verify";
import type { User } from "../base/types.js";
import type { LoginCookieSettings } from "../base/login-settings.js";

const ALGORITHM = "HS256";
const SECRET_BYTES = 32;
const DEFAULT_SECONDS = 8 * 3600;

export class TokenCookie {
  private readonly key: Promise<webcrypto.CryptoKey>;
  private readonly name: string;

  constructor(
    secret: string | undefined,
    private readonly settings: LoginCookieSettings = {},
  ) {
    const bytes = Buffer.from(secret?.trim() ?? "");
    if (bytes.length < SECRET_BYTES) {
      throw new Error(
        `MOTE_SECRET ${bytes.length ? `has only ${bytes.length} bytes` : "is not set"}. ` +
          `The login cookie is signed with it, so set it to at least ${SECRET_BYTES} random bytes, ` +
          `such as the output of: node -p "crypto.randomBytes(32).toString('hex')"`,
      );
    }
    const hmac = { name: "HMAC", hash: "SHA-256" };
    this.key = webcrypto.subtle.importKey("raw", bytes, hmac, false, ["sign", "verify"]);
    this.name = settings.name ?? "mote_login";
  }

  async read(request: Request): Promise<User | null> {
    const rules = { algorithms: [ALGORITHM], requiredClaims: ["exp"] };
    // A browser may hold a stale cookie of this name for the host, and a good one for the domain.
    const tokens = (request.headers.get("cookie") ?? "")
      .split(";")
      .flatMap((pair) => parse(pair, this.name)[this.name] || []);
    for (const token of tokens.slice(0, 3)) {
      const verified = await jwtVerify(token, await this.key, rules).catch(() => undefined);
      const name: unknown = verified?.payload.sub;
      if (typeof name === "string" && name) return { name };
    }
    return null;
  }

  /** These two give the value of a Set-Cookie header. */
  async issue(user: User, url: URL): Promise<string> {
    const { maxAge = DEFAULT_SECONDS } = this.settings;
    const token = await new SignJWT({ sub: user.name })
      .setProtectedHeader({ alg: ALGORITHM, typ: "JWT" })
      .setIssuedAt()
      .setExpirationTime(`${maxAge}s`)
      .sign(await this.key);
    return this.header(token, maxAge, url);
  }

  clear(url: URL): string {
    return this.header("", 0, url);
  }

  private header(value: string, maxAge: number, url: URL): string {
    return serialize(this.name, value, {
      maxAge,
      domain: this.settings.domain,
      // Sites under other paths of this host share it.
      path: "/",
      httpOnly: true,
      sameSite: "Lax",
      secure: url.protocol === "https:" || /^__(Host|Secure)-/.test(this.name),
    });
  }
}
