// What is known about each tag. A short name is kept as one word of bytes, with the first lowest.
import { Form, formOfTag } from "../host/pages";
import { makeRoom, put, putText } from "./output";

const OPEN: u64 = 0x3c;
const OPEN_SLASH: u64 = 0x2f3c;
export const CLOSE: u64 = 0x3e;

// An entry starts with the address of a literal. Its length is 0 unless the name fits the word.
export const FORM: usize = 4;
export const LENGTH: usize = 5;
export const BYTES: usize = 8;

/** By a hash of that address. */
const ENTRIES: usize = memory.data(128 * 16, 8);

/** The words of the tags that are not ordinary, each followed by its form. A zero ends the list. */
const UNUSUAL: usize = memory.data(64 * 16, 8);

/** The host fills the list, and then need not be asked about any short tag. */
export function unusualTags(): usize {
  return UNUSUAL;
}

/** Gives the address of the tag's entry, which holds until the next call. */
export function lookUpTag(tag: string): usize {
  const address = changetype<usize>(tag);
  const entry = ENTRIES + (((address * 0x9e3779b1) >> 25) << 4);
  if (load<usize>(entry) != address) fillEntry(entry, tag);
  return entry;
}

function fillEntry(entry: usize, tag: string): void {
  const address = changetype<usize>(tag);
  const bytes = wordOf(tag);
  let form = bytes ? Form.Ordinary : formOfTag(tag);
  for (let listed = UNUSUAL; load<u64>(listed); listed += 16) {
    if (load<u64>(listed) == bytes) form = <Form>load<u8>(listed, 8);
  }
  store<usize>(entry, address < __heap_base ? address : 0);
  store<u8>(entry, form, FORM);
  store<u8>(entry, bytes ? tag.length : 0, LENGTH);
  store<u64>(entry, bytes, BYTES);
}

/** 0 unless the name is short, and all digits and small letters. */
function wordOf(tag: string): u64 {
  if (tag.length > 8) return 0;
  let bytes: u64 = 0;
  for (let index = tag.length - 1; index >= 0; index--) {
    const unit = <u32>tag.charCodeAt(index);
    if (unit - 0x61 > 25 && unit - 0x30 > 9) return 0;
    bytes = (bytes << 8) | unit;
  }
  return bytes;
}

export function putStartOfTag(tag: string, bytes: u64, length: usize): void {
  makeRoom();
  put(OPEN, 1);
  if (length) put(bytes, length);
  else putText(tag);
}

export function putEndTag(tag: string, bytes: u64, length: usize): void {
  makeRoom();
  put(OPEN_SLASH, 2);
  if (length) put(bytes, length);
  else putText(tag);
  put(CLOSE, 1);
}
