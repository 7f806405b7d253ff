import { Response } from "./response";

/** Why a request, a connection or the reading of a file failed. */
export enum ErrorKind {
  /** Nothing was sent, because the URL, the method, a header or the body is not valid. */
  Invalid = 1,
  /** The server could not be reached, the connection broke, or the browser blocked it. */
  Network = 2,
  /** The server answered with a status outside 200 to 299. */
  HTTP = 3,
  /** The whole reply did not come within the `timeout`. */
  Timeout = 4,
  /** The reply is not JSON of the expected shape. */
  JSON = 5,
  /** The file could not be read. */
  File = 6,
}

/** A failure that the app can show, or act on. */
export class ServiceError {
  /** What went wrong, for the app to act on. */
  readonly kind: ErrorKind;
  /** What went wrong, in a line of English. The wording may change. */
  readonly message: string;
  /** The server's reply, for the kinds `HTTP` and `JSON`. */
  readonly response: Response | null;

  /** @internal */
  constructor(kind: ErrorKind, message: string, response: Response | null = null) {
    this.kind = kind;
    this.message = message;
    this.response = response;
  }

  /** The HTTP status of the reply, or 0 if there was none. */
  get status(): i32 {
    const response = this.response;
    return response ? response.status : 0;
  }
}
