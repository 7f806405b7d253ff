import { Value } from "../base/value";
import { nextOffered } from "../host/operations";
import { bytesToResult, copyResultBytes, resultByteLength, valueToResult } from "../host/payloads";

/** A form or a file. Each brings the code that sends it, so only apps that have one link that. */
export abstract class Payload {
  /** @internal Makes this the host's result. Gives the reason if it cannot, and otherwise "". */
  abstract __pack(): string;
}

/** Makes `body` the host's result. Gives the reason if it cannot, and otherwise "". */
export function pack(body: Object | null): string {
  const address = changetype<usize>(body);
  if (!address || body instanceof String) {
    valueToResult(changetype<Value>(body));
  } else if (body instanceof Uint8Array) {
    packBytes(changetype<Uint8Array>(body));
  } else if (body instanceof ArrayBuffer) {
    bytesToResult(address, changetype<ArrayBuffer>(body).byteLength);
  } else if (body instanceof Payload) {
    return changetype<Payload>(body).__pack();
  } else {
    return "The body must be a string, bytes, a FormData or a File";
  }
  return "";
}

export function packBytes(bytes: Uint8Array): void {
  bytesToResult(bytes.dataStart, bytes.length);
}

/** Copies the host's result, which must be bytes. */
export function takeBytes(): Uint8Array {
  const bytes = new Uint8Array(resultByteLength());
  copyResultBytes(bytes.dataStart);
  return bytes;
}

export function takeOfferedBytes(): Uint8Array {
  nextOffered();
  return takeBytes();
}
