// Forms and files. assembly/services/form-data.ts and file.ts are the other side.
import type { Pointer } from "../shared/instance.js";
import { readString } from "../shared/memory.js";
import { handles, result, setResult } from "../shared/objects.js";
import { offerValues, pushedPairs } from "../shared/payloads.js";
import { ErrorKind, holdOperation } from "./operations.js";

/** The held element, or the target of the held event. */
function elementAt(handle: Pointer): Partial<HTMLInputElement> | undefined {
  const source = handles.get(handle);
  return (source instanceof Event ? source.target : source) as HTMLInputElement | undefined;
}

function formDataAt(handle: Pointer): FormData | undefined {
  const source = handles.get(handle);
  // A form refuses to list its entries while it is announcing them.
  if (source instanceof FormDataEvent) return source.formData;
  const element = elementAt(handle);
  // A form's fields are its properties, so one named "form" must not be followed.
  const form =
    element instanceof HTMLFormElement ? element : (element?.form ?? element?.closest?.("form"));
  const submitter = source instanceof Event ? (result as HTMLButtonElement | null) : null;
  if (form) return new FormData(form, submitter?.form == form ? submitter : null);
}

export function offerFormEntries(handle: Pointer): void {
  // A file input with no choice gives a file with no name.
  const entries = [...(formDataAt(handle) ?? [])].filter(
    ([, value]) => typeof value == "string" || value.name,
  );
  const values = entries.flatMap(([name, value]) => [name, typeof value != "string", value]);
  offerValues([entries.length, ...values]);
}

export function offerFiles(handle: Pointer): void {
  const pasted = (handles.get(handle) as ClipboardEvent | undefined)?.clipboardData?.files;
  const list = result ?? pasted ?? elementAt(handle)?.files;
  const files = list instanceof FileList ? [...list] : [];
  offerValues([files.length, ...files]);
}

const lastHandles = new WeakMap<File, Pointer>();

export function handleOfFile(): Pointer {
  const handle = lastHandles.get(result as File) ?? 0;
  return handles.get(handle) == result ? handle : 0;
}

export function holdFile(handle: Pointer): void {
  handles.set(handle, result);
  lastHandles.set(result as File, handle);
}

export function fileToResult(handle: Pointer): void {
  setResult(handles.get(handle));
}

export function pushFilePair(name: Pointer, file: Pointer): void {
  pushedPairs.push([readString(name), handles.get(file) as File]);
}

/** Reading fails for a folder, and for a file that has changed or gone since it was chosen. */
export function startFileRead(operation: Pointer, callback: Pointer, handle: Pointer): void {
  const file = handles.get(handle) as File | undefined;
  // A read cannot be cancelled, so its outcome is only dropped.
  const notify = holdOperation(operation, callback, () => {});
  if (!file) return queueMicrotask(() => notify(ErrorKind.File, "The file has been released"));
  file.arrayBuffer().then(
    (bytes) => notify(ErrorKind.None, bytes),
    () => notify(ErrorKind.File, `${file.name} could not be read`),
  );
}
