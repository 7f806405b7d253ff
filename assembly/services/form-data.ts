import { Value } from "../base/value";
import { takeString } from "../core/result";
import { valueNow } from "../core/values";
import { readProperty } from "../host/objects";
import * as host from "../host/payloads";
import { File, takeOfferedFile } from "./file";
import { takeOffered } from "./operation";
import { Payload } from "./payload";

class Entry {
  constructor(
    public name: string,
    /** For a file, its name. */
    public text: string,
    public file: File | null,
  ) {}
}

/** A form's names and values, in order, as a copy. As the `body` of a request it is multipart. */
export class FormData extends Payload {
  private __entries: Entry[] = [];

  /** The first value under `name`, or "" if there is none. A file reads as its name. */
  get(name: string): string {
    const values = this.getAll(name);
    return values.length ? values[0] : "";
  }

  /** Every value under `name`, as from a group of checkboxes or a `select` of several. */
  getAll(name: string): string[] {
    return this.__entries
      .filter((entry: Entry): bool => entry.name == name)
      .map<string>((entry: Entry): string => entry.text);
  }

  /** Whether there is a value under `name`. A checkbox that is not ticked has none. */
  has(name: string): bool {
    return this.getAll(name).length > 0;
  }

  /** The name of each entry, in order, so a repeated name is there more than once. */
  keys(): string[] {
    return this.__entries.map<string>((entry: Entry): string => entry.name);
  }

  /** The first file under `name`, or null if none was chosen. */
  file(name: string): File | null {
    const files = this.files(name);
    return files.length ? files[0] : null;
  }

  /** Every file under `name`. */
  files(name: string): File[] {
    return this.__entries
      .filter((entry: Entry): bool => entry.name == name && entry.file != null)
      .map<File>((entry: Entry): File => entry.file!);
  }

  /** Adds a string, a number or a bool, after any others under `name`. */
  append(name: string, value: Value): FormData {
    this.__entries.push(textEntry(name, value));
    return this;
  }

  /** Adds a file, after any others under `name`. */
  appendFile(name: string, file: File): FormData {
    this.__entries.push(new Entry(name, file.name, file));
    return this;
  }

  /** Makes `value` the only one under `name`, in the place of the first that was there. */
  set(name: string, value: Value): FormData {
    const added = textEntry(name, value);
    const first = this.__entries.findIndex((entry: Entry): bool => entry.name == name);
    if (first < 0) this.__entries.push(added);
    else this.__entries[first] = added;
    this.__entries = this.__entries.filter(
      (entry: Entry): bool => entry == added || entry.name != name,
    );
    return this;
  }

  /** Removes every value under `name`. */
  delete(name: string): FormData {
    this.__entries = this.__entries.filter((entry: Entry): bool => entry.name != name);
    return this;
  }

  /** The entries encoded as a URL's query, with no `?`: "q=a+b&page=2". */
  toString(): string {
    this.__entries.forEach((entry: Entry): void => host.pushPair(entry.name, entry.text));
    host.pairsToQuery();
    return takeString();
  }

  /** @internal */
  __pack(): string {
    let problem = "";
    for (let index = 0; index < this.__entries.length; index++) {
      const entry = this.__entries[index];
      const file = entry.file;
      if (!file) host.pushPair(entry.name, entry.text);
      else if (file.__handle.isActive)
        host.pushFilePair(entry.name, changetype<usize>(file.__handle));
      else problem = file.__pack();
    }
    host.pairsToForm();
    return problem;
  }
}

function textEntry(name: string, value: Value): Entry {
  host.valueToResult(valueNow(value));
  return new Entry(name, takeString(), null);
}

/** The data of the form of the event or element that the host holds under `handle`. */
export function formDataOf(handle: usize): FormData {
  readProperty(handle, "submitter");
  host.offerFormEntries(handle);
  const form = new FormData();
  for (let left = takeOffered<i32>(); left; left--) {
    const name = takeOffered<string>();
    if (takeOffered<bool>()) form.appendFile(name, takeOfferedFile());
    else form.append(name, changetype<Value>(takeOffered<string>()));
  }
  return form;
}
