// The linker puts this in place of each host function that only a browser has.

/** What an app writes to reach each of them. */
const PUBLIC_CALLS: Readonly<Record<string, string | undefined>> = {
  findById: "byId",
  readStored: "storage.get",
  writeStored: "storage.set",
  removeStored: "storage.remove",
  readHash: "getHash",
  writeHash: "setHash",
  startAnimationFrame: "requestAnimationFrame",
  findTimer: "clearTimeout",
  startRequest: "fetch",
  openWebSocket: "WebSocket",
  openEventSource: "EventSource",
  startFileRead: "File",
  pushFilePair: "File",
  openRoot: "render",
};

function publicCall(name: string, args: unknown[]): string {
  if (name == "startTimer") return args[3] ? "setInterval" : "setTimeout";
  if (name == "subscribe") return args[0] ? "onWindow or onDocument" : "onHashChange";
  return PUBLIC_CALLS[name] ?? name;
}

export function refuseCall(name: string, args: unknown[]): never {
  throw new Error(
    `${publicCall(name, args)} needs a browser. Call it in onMount, or only if isServer() is false.`,
  );
}
