import type { IncomingMessage, ServerResponse } from "node:http";
import { buffer } from "node:stream/consumers";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { type App, listen } from "../support/index.js";

const PATIENCE = { timeout: 60_000, interval: 10 };

export const eventually = (read) => expect.poll(read, PATIENCE);

/** Waits until the app has logged exactly these lines, and forgets them. */
export async function expectLogs(app: App, ...lines) {
  await eventually(() => app.logs).toEqual(lines);
  app.logs.length = 0;
}

/** Waits for errors that the browser or the app must print, in any order. */
export async function expectErrors(app: App, ...patterns: RegExp[]) {
  const matchers = patterns.map((pattern) => expect.stringMatching(pattern));
  await eventually(() => app.errors).toEqual(expect.arrayContaining(matchers));
  expect(app.takeErrors()).toHaveLength(patterns.length);
}

/** Lets every timer and frame that is already due have its turn. */
export function settle(app: App) {
  return app.page.evaluate(
    () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve, 20))),
  );
}

/** Makes several calls in one task, so that nothing can happen between them. */
export function together(app: App, ...calls) {
  return app.page.evaluate(
    (calls) => calls.map(([name, ...args]) => window.app[name](...args)),
    calls,
  );
}

interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  body: Buffer;
  answer(body, status?: number, headers?: object): void;
}

/** A loopback server for each test, which holds every request until the test answers it. */
export function useBackend() {
  let server;
  const backend = {
    url: "",
    waiting: [] as Exchange[],
    next: () =>
      vi.waitUntil(() => backend.waiting.shift(), PATIENCE) as unknown as Promise<Exchange>,
  };
  beforeEach(async () => {
    backend.waiting = [];
    server = await listen(async (request, response) => {
      for (const name of ["allow-origin", "allow-methods", "allow-headers", "expose-headers"]) {
        response.setHeader(`access-control-${name}`, "*");
      }
      // The browser would repeat a request that fails on a connection that it has used before.
      response.setHeader("connection", "close").setHeader("cache-control", "no-store");
      if (request.method == "OPTIONS") return void response.end();
      const answer = (body, status = 200, headers = {}) =>
        void response.writeHead(status, headers).end(body);
      backend.waiting.push({ request, response, body: await buffer(request), answer });
    });
    backend.url = server.url;
  });
  afterEach(() => server.close());
  return backend;
}
