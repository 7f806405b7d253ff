// `/login` and `/logout`.
import { Refusal, encodeLocation, plainResponse } from "../base/endings.js";
import type { User } from "../base/types.js";
import { MAX_NAME } from "./accounts.js";
import type { Attempt, Logins } from "./contract.js";
import type { Doorkeeper } from "./doorkeeper.js";
import { loginPage, logoutPage } from "./forms.js";
import type { LoginSettings } from "../base/login-settings.js";
import type { TokenCookie } from "./token-cookie.js";

const WRONG = "The name or the password is wrong.";

function redirect(location: string, cookie?: string): Response {
  const headers = new Headers({ location: encodeLocation(location), "cache-control": "no-store" });
  if (cookie) headers.set("set-cookie", cookie);
  return new Response(null, { status: 303, headers });
}

function textIn(form: FormData | undefined, field: string): string {
  const value = form?.get(field);
  return typeof value === "string" ? value : "";
}

export class CookieLogins implements Logins {
  private readonly loginPath: string;
  private readonly returnOrigins: string[];

  /** A site with no `doorkeeper` has a `loginUrl`. */
  constructor(
    private readonly settings: LoginSettings,
    private readonly base: string,
    private readonly cookie: TokenCookie,
    private readonly doorkeeper?: Doorkeeper,
  ) {
    this.loginPath = `${base}login`;
    this.returnOrigins = (settings.returnOrigins ?? []).map((origin) => new URL(origin).origin);
  }

  handles(pathname: string): boolean {
    return (
      pathname.startsWith(this.base) && /^log(in|out)\/?$/.test(pathname.slice(this.base.length))
    );
  }

  identify({ request }: Attempt): Promise<User | null> {
    return this.cookie.read(request);
  }

  challenge({ url }: Attempt, isPage: boolean): Response {
    if (!isPage) return plainResponse(401, "Log in first.", { "cache-control": "no-store" });
    return this.toLogin(url, this.safeNext(url.href, url));
  }

  async answer(attempt: Attempt, hasOwnPage: boolean): Promise<Response> {
    const { request, url } = attempt;
    const isPost = request.method === "POST";
    if (!isPost && request.method !== "GET" && request.method !== "HEAD") {
      throw new Refusal(405, undefined, { allow: "GET, HEAD, POST" });
    }
    const isLogout = !url.pathname.startsWith(this.loginPath);
    const form = isPost ? await request.formData().catch(() => undefined) : undefined;
    const next = this.safeNext(textIn(form, "next") || url.searchParams.get("next"), url);
    if (isLogout) return isPost ? redirect(next, this.cookie.clear(url)) : logoutPage();
    if (!this.doorkeeper) return this.toLogin(url, next);

    const { realm } = this.settings;
    if (!isPost) return loginPage({ realm, next });
    if (!form) throw new Refusal(400, "Send a form with the fields name and password.");
    const name = textIn(form, "name") || textIn(form, "username");
    const again = { realm, next, name: name.slice(0, MAX_NAME) };
    try {
      const user = await this.doorkeeper.admit(attempt, name, textIn(form, "password"));
      if (user) return redirect(next, await this.cookie.issue(user, url));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      return loginPage({ ...again, problem: error.message }, error.status, error.headers);
    }
    if (!hasOwnPage) return loginPage({ ...again, problem: WRONG }, 401);
    return redirect(`${this.loginPath}?${new URLSearchParams({ error: "wrong", next })}`);
  }

  private toLogin(url: URL, next: string): Response {
    const login = new URL(this.settings.loginUrl ?? this.loginPath, url);
    const isHere = login.origin === url.origin;
    login.searchParams.set("next", isHere ? next : new URL(next, url).href);
    return redirect(isHere ? login.pathname + login.search : login.href);
  }

  /** Where to go afterwards: what was asked for if that is ours, and else the front page. */
  private safeNext(asked: string | null, url: URL): string {
    if (!asked || !URL.canParse(asked, url.href)) return this.base;
    const { protocol, origin, pathname, search, hash } = new URL(asked, url);
    if (!/^https?:$/.test(protocol)) return this.base;
    const path = pathname + search + hash;
    // To a browser, a path that starts with two slashes names a host.
    if (origin === url.origin) return path.startsWith("//") ? this.base : path;
    return this.returnOrigins.includes(origin) ? origin + path : this.base;
  }
}
