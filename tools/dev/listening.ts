// Where `dev` and `preview` listen.
import type { CommonServerOptions, ResolvedServerUrls } from "vite";
import { BuildError } from "../files/build-error.js";
import type { Address } from "./options.js";

const LOOPBACK = "127.0.0.1";

/** Without a port, Vite takes its usual one or the next that is free. */
export function serverOptions({ host = LOOPBACK, port }: Address): CommonServerOptions {
  return { host, port, strictPort: port !== undefined };
}

/** Runs `listen`, and words its failure for the person who chose the address. */
export async function explainListening<T>(
  { host = LOOPBACK, port }: Address,
  listen: () => Promise<T>,
): Promise<T> {
  try {
    return await listen();
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    if (/^Port \d+ is already in use/.test(message)) {
      throw new BuildError(`Port ${port} is already in use. Choose another with --port.`);
    }
    if (syscall === "listen" && code === "EACCES") {
      throw new BuildError(`This user may not listen on port ${port}. Choose another with --port.`);
    }
    if (syscall === "listen" || syscall === "getaddrinfo") {
      throw new BuildError(
        `Cannot listen on "${host}" (${code}). --host takes an address of this machine.`,
      );
    }
    throw error;
  }
}

export function printUrls(subject: string, urls: ResolvedServerUrls | null): void {
  const [first, ...others] = [...(urls?.local ?? []), ...(urls?.network ?? [])];
  console.log([`${subject} at ${first}`, ...others.map((url) => `  and ${url}`)].join("\n"));
}
