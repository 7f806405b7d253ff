// What the site's core and its logins know of each other.
import type { Drivers } from "../base/drivers.js";
import type { Environment } from "../base/settings.js";
import type { User } from "../base/types.js";

export interface LoginContext {
  environment: Environment;
  home: string;
  base: string;
  drivers: Drivers;
  /** Hears of a fault whose cause the visitor is not told. */
  onError(error: unknown, url: URL): void;
}

export interface Attempt {
  request: Request;
  /** As the browser has it. */
  url: URL;
  /** The visitor's address. */
  client: string;
}

/** Each method may throw a `Refusal`, such as a 429. */
export interface Logins {
  /** Whether this path is one of the login's own. */
  handles(pathname: string): boolean;
  /** Answers for such a path. If the site has a page there, that gets the GET. */
  answer(attempt: Attempt, hasOwnPage: boolean): Promise<Response>;
  identify(attempt: Attempt): Promise<User | null>;
  /** The answer to a visitor who has not logged in. */
  challenge(attempt: Attempt, isPage: boolean): Response;
}
