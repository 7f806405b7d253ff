import { guard } from "../shared/faults.js";
import { attach, wasm, type MoteExports } from "../shared/instance.js";

/** Starts the app. Its wasm is part of the script, so no bundler can separate the two. */
export async function load(base64: string, imports: WebAssembly.Imports): Promise<void> {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const { instance } = await WebAssembly.instantiate(bytes, imports);
  attach(instance.exports as unknown as MoteExports);
  // A page can carry on after a fault, but a script should not write output from half an app.
  if (!guard(wasm._start)) throw new Error("The app stopped while it was starting.");
}
