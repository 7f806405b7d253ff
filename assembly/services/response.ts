import { takeString } from "../core/result";
import { decodeResult, parseResult } from "../host/payloads";
import { Parsed, tryReading } from "../json/attempt";
import { takeOffered } from "./operation";
import { packBytes, takeOfferedBytes } from "./payload";

/** A server's whole reply. It is a plain value, which can be kept, and read any number of times. */
export class Response {
  /** The HTTP status, such as 200. */
  readonly status: i32;
  /** The status in words, such as "OK". HTTP/2 and later have none. */
  readonly statusText: string;
  /** Where the reply came from, after any redirects. */
  readonly url: string;
  /** Each header's name, in lower case, and then its value. */
  private __headers: StaticArray<string>;
  private __body: Uint8Array;

  /** @internal Takes the reply that the host offers. */
  constructor() {
    this.status = takeOffered<i32>();
    this.statusText = takeOffered<string>();
    this.url = takeOffered<string>();
    this.__body = takeOfferedBytes();
    const headers = new StaticArray<string>(takeOffered<i32>());
    for (let index = 0; index < headers.length; index++) headers[index] = takeOffered<string>();
    this.__headers = headers;
  }

  /** Whether the status is from 200 to 299. */
  get ok(): bool {
    return this.status >= 200 && this.status < 300;
  }

  /** The value of a header, whose name may be in any case, or "" if the reply has none. */
  header(name: string): string {
    const headers = this.__headers;
    for (let index = 0; index < headers.length; index += 2) {
      if (isHeaderName(headers[index], name)) return headers[index + 1];
    }
    return "";
  }

  /** The body as text. A byte order mark or the `charset` gives the encoding, or else it is UTF-8. */
  text(): string {
    this.__decode();
    return takeString();
  }

  /** The body. Each call gives the same array. */
  bytes(): Uint8Array {
    return this.__body;
  }

  /** The body read as `fromJSON` reads it, or null, with no report, if it is not of that shape. */
  json<T>(): T | null {
    const parsed = parseBody<T>(this);
    return parsed ? parsed.value : null;
  }

  /** @internal Makes the body's text the host's result. */
  __decode(): void {
    const type = this.header("content-type");
    packBytes(this.__body);
    decodeResult(type);
  }
}

/** Header names are ASCII, and `toLowerCase` would link the tables for all of Unicode. */
function isHeaderName(lowerCase: string, name: string): bool {
  if (lowerCase.length != name.length) return false;
  for (let index = 0; index < name.length; index++) {
    const code = name.charCodeAt(index);
    const isCapital = code >= 0x41 && code <= 0x5a;
    if (lowerCase.charCodeAt(index) != (isCapital ? code + 0x20 : code)) return false;
  }
  return true;
}

/** Gives null if the body is not JSON for a `T`, and then the host keeps the error. */
export function parseBody<T>(response: Response): Parsed<T> | null {
  return tryReading<T>((): void => {
    response.__decode();
    parseResult();
  });
}
