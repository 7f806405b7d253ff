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
  static of(...parts: ConstructorParameters<typeof Prepared>): Response {
    return new Prepared(...parts) as unknown as Response;
  }

  /** A copy. */
  get headers(): Headers {
    const headers = new Headers();
    for (const [name, values] of Object.entries(this.fields)) {
      for (const value of [values].flat()) headers.append(name, value);
    }
    return headers;
  }

  get body(): Response["body"] {
    return new Response(this.content).body;
  }

  toResponse(): Response {
    return new Response(this.content, { status: this.status, headers: this.headers });
  }
}
