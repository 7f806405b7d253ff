// Writes the usual attributes straight into the page. Whatever needs a check or a second thought
// goes to glue/shared/html/settings.ts, whose results these must equal.
import { Value } from "../base/value";
import { Part, writeParts } from "../core/part";
import { takeString } from "../core/result";
import { toValue, valueNow } from "../core/values";
import * as host from "../host/elements";
import { resultAsBool } from "../host/objects";
import { addAttributes } from "../host/pages";
import { valueToResult } from "../host/payloads";
import { flushOutput, makeRoom, put, putText } from "../server/output";
import { Kind, kindOf, putValue } from "../server/text";
import { listen } from "./listener";

// Bytes, with the first lowest.
const SPACE: u64 = 0x20;
const QUOTE: u64 = 0x22;
const EQUALS_QUOTE: u64 = 0x223d;
const CLASS_START: u64 = 0x223d7373616c6320;

export function putAttributes(tag: string, last: Part): void {
  // By far the most usual settings are one class alone.
  if (last.next != last || last.write != host.writeClass || kindOf(last.value) != Kind.Text) {
    return putSeveral(tag, last);
  }
  const names = changetype<string>(last.value);
  if (!names.length) return;
  put(CLASS_START, 8);
  putText(names);
  put(QUOTE, 1);
}

function putSeveral(tag: string, last: Part): void {
  if (!areSimple(last)) {
    host.openElement(tag, null);
    writeParts(last);
    flushOutput();
    return addAttributes();
  }
  let inClass = false;
  let part = last;
  do {
    part = part.next;
    if (part.write == listen) continue;
    const value = valueNow(part.value);
    makeRoom();
    if (isClass(part)) {
      const names = classNames(part, value);
      if (!names) continue;
      if (inClass) put(SPACE, 1);
      else put(CLASS_START, 8);
      inClass = true;
      putValue(names);
    } else {
      if (inClass) put(QUOTE, 1);
      inClass = false;
      putAttribute(tag, part, value);
    }
  } while (part != last);
  if (inClass) put(QUOTE, 1);
}

function isClass(part: Part): bool {
  return part.write == host.writeClass || part.write == host.writeClassIf;
}

/** Equal literals share one address. */
function isNamed(part: Part, name: string): bool {
  return changetype<usize>(part.name) == changetype<usize>(name);
}

/** Whether each part can be written as it comes: none has a say in what an earlier one wrote. */
function areSimple(last: Part): bool {
  const first = last.next;
  let hasClass = false;
  let followsClass = false;
  let part = last;
  do {
    part = part.next;
    const write = part.write;
    if (write == listen) continue;
    if (isClass(part)) {
      if (hasClass && !followsClass) return false;
      hasClass = followsClass = true;
      continue;
    }
    followsClass = false;
    // The names of these two writers are always literals.
    if (write != host.writePlainAttribute && write != host.writeEnumeratedAttribute) {
      if (write != host.writeAttribute || !(isNamed(part, "href") || isNamed(part, "src"))) {
        return false;
      }
    }
    for (let earlier = first; earlier != part; earlier = earlier.next) {
      if (isNamed(earlier, part.name)) return false;
    }
  } while (part != last);
  return true;
}

/** What a part adds to the class attribute, or null. */
function classNames(part: Part, value: Value): Value {
  const kind = kindOf(value);
  if (kind == Kind.Converted) return classNames(part, unconverted(part, value));
  if (kind == Kind.Text && !changetype<string>(value).length) return null;
  if (kind == Kind.Absent || kind == Kind.False) return null;
  if (part.write == host.writeClass) return kind == Kind.True ? null : value;
  if (kind == Kind.Number && !(abs(load<f64>(changetype<usize>(value))) > 0)) return null;
  return part.name.length ? changetype<Value>(part.name) : null;
}

/** What a JavaScript value means to a part that sets classes. */
function unconverted(part: Part, value: Value): Value {
  valueToResult(value);
  return part.write == host.writeClass ? toValue(takeString()) : toValue(resultAsBool());
}

/** Only a URL that starts with a "j", or with something that a parser skips, can be a script. */
function isHarmlessURL(value: Value): bool {
  if (kindOf(value) != Kind.Text) return false;
  const first = changetype<string>(value).charCodeAt(0);
  return first > 0x20 && (first | 0x20) != 0x6a;
}

function putAttribute(tag: string, part: Part, value: Value): void {
  const kind = kindOf(value);
  if (kind == Kind.Absent) return;
  if (kind == Kind.Converted || (part.write == host.writeAttribute && !isHarmlessURL(value))) {
    host.openElement(tag, null);
    part.write(part.name, value);
    flushOutput();
    return addAttributes();
  }
  const printsBools = part.write == host.writeEnumeratedAttribute;
  if (kind == Kind.False && !printsBools) return;
  put(SPACE, 1);
  putText(part.name);
  put(EQUALS_QUOTE, 2);
  if (kind != Kind.True || printsBools) putValue(value);
  put(QUOTE, 1);
}
