const BODILESS = [204, 205, 304];

function headersOf(fields: Prepared["fields"]): Headers {
  const headers = new Headers();
  for (const [name, values] of Object.entries(fields)) {
    for (const value of [values].flat()) headers.append(name, value);
  }
  return headers;
}

/**
 * A response whose content is all there. Making a real one costs more than rendering a small page,
 * so Node's server writes this as it is. Only `status`, `headers` and `body` may be read of it, and
 * neither server code nor another host is ever given one.
 */
export class Prepared {
  constructor(
    readonly content: string | Uint8Array<ArrayBuffer>,
    readonly status: number,
    readonly fields: Readonly<Record<string, string | string[]>>,
  ) {}

  /** For code that passes a response on. */
  static of(content: Prepared["content"], status: number, fields: Prepared["fields"]): Response {
    if (BODILESS.includes(status))
      return new Response(null, { status, headers: headersOf(fields) });
    return new Prepared(content, status, fields) as unknown as Response;
  }

  /** A copy. */
  get headers(): Headers {
    return headersOf(this.fields);
  }

  get body(): Response["body"] {
    return new Response(this.content).body;
  }

  /** Cookies are added, and other headers take the place of those of their name. */
  with(status: number, headers: Iterable<[string, string]>): Response {
    const fields = { ...this.fields };
    for (const [name, value] of headers) {
      fields[name] = name === "set-cookie" ? [fields[name] ?? [], value].flat() : value;
    }
    return Prepared.of(this.content, status, fields);
  }

  toResponse(): Response {
    return new Response(this.content, { status: this.status, headers: this.headers });
  }
}
