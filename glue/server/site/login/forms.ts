// The built-in pages. They have no script and no style, so no policy that a proxy adds breaks them.
import { html } from "hono/html";

type Markup = ReturnType<typeof html>;

export interface LoginForm {
  realm?: string;
  next: string;
  name?: string;
  problem?: string;
}

function page(title: string, body: Markup, status = 200, headers?: object): Response {
  const document = html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta name="color-scheme" content="light dark" />
        <title>${title}</title>
      </head>
      <body>
        <main>
          <h1>${title}</h1>
          ${body}
        </main>
      </body>
    </html>`;
  return new Response(`${document}`, {
    status,
    headers: {
      "content-type": "text/html; charset=utf-8",
      "content-security-policy": "default-src 'none'; base-uri 'none'; frame-ancestors 'none'",
      "x-content-type-options": "nosniff",
      "cache-control": "no-store",
      ...headers,
    },
  });
}

export function loginPage(form: LoginForm, status?: number, headers?: object): Response {
  const { realm, next, name = "", problem } = form;
  const body = html`${problem && html`<p role="alert">${problem}</p>`}
    <form method="post">
      <input type="hidden" name="next" value="${next}" />
      <p>
        <label for="name">Name</label><br />
        <input
          id="name"
          name="name"
          value="${name}"
          autocomplete="username"
          autocapitalize="none"
          required
          autofocus
        />
      </p>
      <p>
        <label for="password">Password</label><br />
        <input
          id="password"
          name="password"
          type="password"
          autocomplete="current-password"
          required
        />
      </p>
      <button>Log in</button>
    </form>`;
  return page(realm ? `Log in to ${realm}` : "Log in", body, status, headers);
}

/** A link must not log anybody out, so it leads to a button. */
export function logoutPage(): Response {
  return page("Log out", html`<form method="post"><button>Log out</button></form>`);
}
