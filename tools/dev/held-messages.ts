// With no tab open, Vite keeps a reload or an error for the next one that connects. That suits a tab
// that was loading during the edit, but one that is opened later would load twice.
import type { HotPayload, Plugin, ViteDevServer } from "vite";

/** Keeps such a message in Vite's place. Call the result when a page is served as it is now. */
export function holdMessages({ ws, environments }: ViteDevServer): () => void {
  const { hot } = environments.client;
  const send = hot.send.bind(hot) as (...args: unknown[]) => void;
  let held: HotPayload | undefined;
  hot.send = (message: HotPayload | string, ...data: unknown[]): void => {
    const isKept = typeof message === "object" && /^(full-reload|error)$/.test(message.type);
    if (isKept && !ws.clients.size) held = message;
    else send(message, ...data);
  };
  hot.on("vite:client:connect", (_: unknown, client) => {
    const message = held;
    held = undefined;
    // Behind Vite's greeting.
    if (message) queueMicrotask(() => client.send(message));
  });
  return () => (held = undefined);
}

/** For an app, whose pages another server may write. Each of them asks for Vite's client first. */
export function heldMessages(): Plugin {
  return {
    name: "mote:held-messages",
    configureServer(server) {
      const drop = holdMessages(server);
      server.middlewares.use((request, _response, next) => {
        if (request.url!.endsWith("/@vite/client")) drop();
        next();
      });
    },
  };
}
