import { permanentScope, userScope } from "../base/scope";
import { take, takeString } from "../core/result";
import { readProperty, release } from "../host/objects";
import { nextOffered, startFileRead } from "../host/operations";
import { decodeResult, fileToResult, handleOfFile, holdFile, offerFiles } from "../host/payloads";
import { ErrorKind, ServiceError } from "./error";
import { Held, Operation, receiver, takeOffered } from "./operation";
import { Payload, takeBytes } from "./payload";

/** The handle of the browser's file. */
class FileHandle extends Held {
  file: File | null = null;

  dispose(): void {
    release(changetype<usize>(this));
    super.dispose();
  }
}

class FileRead extends Operation {
  constructor(
    /** Takes the host's result, which is the file's bytes. */
    private onBytes: () => void,
    private onError: ((error: ServiceError) => void) | null,
  ) {
    super();
  }

  receive(): void {
    this.dispose();
    const kind = takeOffered<ErrorKind>();
    nextOffered();
    if (kind) this.fail(new ServiceError(kind, takeString()), this.onError);
    else this.run(this.onBytes);
  }
}

/**
 * A file that the user chose, dropped or pasted. It can be read and sent until the component, row or
 * branch whose code asked for it goes.
 */
export class File extends Payload {
  /** The name, with no folder. */
  readonly name: string;
  /** The length in bytes. */
  readonly size: f64;
  /** The media type that the browser takes it for, such as "image/png", or "". */
  readonly type: string;
  /** When it was last changed, in milliseconds since 1970. */
  readonly lastModified: f64;

  /** @internal */
  __handle: Held;

  /** @internal */
  constructor(handle: Held) {
    super();
    this.__handle = handle;
    this.name = read<string>(handle, "name");
    this.size = read<f64>(handle, "size");
    this.type = read<string>(handle, "type");
    this.lastModified = read<f64>(handle, "lastModified");
  }

  /** Reads the file as UTF-8, or as UTF-16 if a byte order mark says so. The mark is left out. */
  text(
    callback: (text: string) => void,
    onError: ((error: ServiceError) => void) | null = null,
  ): void {
    this.__read((): void => {
      decodeResult(this.type);
      callback(takeString());
    }, onError);
  }

  /** Reads the file's bytes. */
  bytes(
    callback: (bytes: Uint8Array) => void,
    onError: ((error: ServiceError) => void) | null = null,
  ): void {
    this.__read((): void => callback(takeBytes()), onError);
  }

  /** Lets the file outlive its owner: it then lasts until `release()`. */
  keep(): File {
    if (this.__handle.isActive) permanentScope().own(this.__handle);
    return this;
  }

  /** Lets go of the file now. Reads and requests that have started go on, and later ones fail. */
  release(): void {
    this.__handle.dispose();
  }

  /** @internal */
  __pack(): string {
    fileToResult(changetype<usize>(this.__handle));
    return this.__handle.isActive ? "" : "The file has been released";
  }

  private __read(onBytes: () => void, onError: ((error: ServiceError) => void) | null): void {
    const reading = new FileRead(onBytes, onError);
    startFileRead(reading, receiver(), changetype<usize>(this.__handle));
    reading.begin();
  }
}

function read<T>(handle: Held, name: string): T {
  readProperty(changetype<usize>(handle), name);
  return take<T>();
}

/** An owner that asks for one file again, as with each submit of a form, gets the same `File`. */
export function takeOfferedFile(): File {
  nextOffered();
  const known = changetype<FileHandle | null>(handleOfFile());
  if (known && known.owner == userScope()) return known.file!;
  const handle = new FileHandle();
  holdFile(changetype<usize>(handle));
  const file = new File(handle);
  handle.file = file;
  handle.begin();
  return file;
}

/** The files of the event or element that the host holds under `handle`. */
export function filesOf(handle: usize): File[] {
  readProperty(handle, "dataTransfer.files");
  offerFiles(handle);
  const files: File[] = [];
  for (let left = takeOffered<i32>(); left; left--) files.push(takeOfferedFile());
  return files;
}
