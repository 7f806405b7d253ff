import { appCalls } from "../base/build-facts";
import { usesHTML } from "../base/features";
import { progress } from "../base/progress";
import { Scope, State, current } from "../base/scope";
import { Value } from "../base/value";
import { release } from "../host/objects";
import { beginBinding, updateBinding } from "../host/signals";
import { attemptRender } from "./attempt";
import { Part, Writer } from "./part";
import { Task } from "./scheduler";
import { LiveValue, valueNow } from "./values";

/** Keeps one text, attribute, class, style or property in step with a function. */
class Binding extends Task {
  /** The function's result, on its way out of `attemptRender`. */
  value: Value = null;

  constructor(public read: () => Value) {
    super();
  }

  /** After a trap the page keeps the last value, and the binding still hears of changes. */
  run(): void {
    if (this.evaluate()) updateBinding(this, this.value);
    this.value = null;
  }

  evaluate(): bool {
    this.clear();
    this.state = State.Clean;
    return attemptRender<Binding>(this, readTracked, this);
  }

  dispose(): void {
    release(changetype<usize>(this));
    super.dispose();
  }
}

function readTracked(binding: Binding): void {
  current.reader = binding;
  binding.value = valueNow(binding.read());
}

function bindPart(part: Part, write: Writer): void {
  const binding = new Binding(changetype<LiveValue>(part.value).read);
  changetype<Scope>(current.scope).own(binding);
  binding.evaluate();
  // A function that read no signal will never have anything new to say.
  if (!binding.first) binding.leaveOwner();
  else if (!(appCalls(usesHTML) && progress.writingHTML)) beginBinding(binding);
  const value = binding.value;
  binding.value = null;
  write(part.name, value);
}

/** The transform calls this for an arrow function that stands for a `Value`. */
export function liveValue(read: () => Value): Value {
  return changetype<Value>(new LiveValue(read, bindPart));
}

/** The transform calls this for any other function that does, whatever it returns. */
export function functionToValue<T>(read: (() => T) | null): Value {
  if (!read) return null;
  // @ts-expect-error: the transform converts the result.
  return liveValue((): Value => read());
}
