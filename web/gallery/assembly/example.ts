// The shape of examples.json, which scripts/gallery-data.ts writes.

export class SourceFile {
  path: string = "";
  text: string = "";
}

export class Example {
  name: string = "";
  summary: string = "";
  /** The address of the example alone. */
  url: string = "";
  /** The address to show in a frame. */
  frameURL: string = "";
  hasLogin: bool = false;
  /** Bytes after brotli. */
  wasm: i32 = 0;
  /** Bytes after brotli. */
  script: i32 = 0;
  files: SourceFile[] = [];
}

export function formatSize(bytes: i32): string {
  return (<f64>bytes / 1024).toFixed(1) + " KB";
}
