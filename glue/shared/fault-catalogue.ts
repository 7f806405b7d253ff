// Every fault that Mote reports. A release prints only the code and the subject, so a code keeps
// its meaning for good. docs/errors.md explains each one.
import { trapPlaces } from "./trap-places.js";

export const enum Fault {
  Trap = 1,
  MissingParent = 2,
  BadTag = 3,
  BadAttribute = 4,
  ScriptURL = 5,
  BadProperty = 6,
  BadStyle = 7,
  EndlessUpdates = 8,
  TooDeep = 9,
  PlacedTwice = 10,
  FragmentSetting = 11,
  MissingMethod = 12,
  DuplicateKey = 13,
  Cycle = 14,
  BadCSS = 15,
  BadDefinition = 16,
  Storage = 20,
  BadJSON = 21,
  BadPattern = 30,
  RedirectLoop = 31,
  ForeignAddress = 32,
  UnhandledFailure = 40,
  BadClose = 41,
  Mismatch = 50,
  UnknownIsland = 55,
  BadNesting = 60,
  DuplicateId = 61,
  Misspelled = 62,
  IgnoredStyle = 63,
}

/** The full text of a fault. Only debug builds link this. */
export function explain(fault: Fault, subject: unknown, component = ""): string {
  switch (fault) {
    case Fault.Trap:
      return `${component ? `The code of ${component}` : "The app's code"} stopped with an error, and the app goes on. ${subject}${trapPlaces(subject)}`;
    case Fault.MissingParent:
      return `There is no element with the id "${subject}" to render into. Check index.html.`;
    case Fault.BadTag:
      return `"${subject}" is not a valid tag name, so the element is left out.`;
    case Fault.BadAttribute:
      return (
        `The attribute "${subject}" is refused: its name is not valid, or its value would run as ` +
        `code. Use .on() for events, or .unsafeAttr() for a value that you trust.`
      );
    case Fault.ScriptURL:
      return `A javascript: URL in "${subject}" is left out. Use .unsafeAttr() if you trust it.`;
    case Fault.BadProperty:
      return `The property "${subject}" is refused, as it parses markup. Use .text() or .rawHTML().`;
    case Fault.BadStyle:
      return `The style "${subject}" is left out: it is not one complete CSS declaration.`;
    case Fault.EndlessUpdates:
      return (
        `${subject || "A part of the page"} was stopped because it keeps updating. ` +
        `Look for an update() in render() or onUpdate() that no condition guards.`
      );
    case Fault.TooDeep:
      return (
        `Nodes nest more than ${subject} deep, so the rest is left out. ` +
        `Does a component or an element contain itself?`
      );
    case Fault.PlacedTwice:
      return `One ${subject} is in two places at once. The second is left out: make another instance.`;
    case Fault.FragmentSetting:
      return `A fragment has no element to take "${subject}". Set it on one of the children.`;
    case Fault.MissingMethod:
      return `There is no method "${subject}" to call.`;
    case Fault.DuplicateKey:
      return `Two siblings have the key "${subject}". Both show, but they may swap nodes and state.`;
    case Fault.Cycle:
      return (
        `Signals form a cycle${subject == "cycle" ? "" : ` in ${subject}`}: an effect keeps changing what it reads, ` +
        `so it was stopped. Read with peek() or untrack(), or guard the write.`
      );
    case Fault.BadCSS:
      return (
        `The CSS of "${subject}" is left out, as it would break out of its rule. ` +
        `Look for a bracket, a string or a comment that is not closed, or is closed twice.`
      );
    case Fault.UnhandledFailure:
      return `${subject}. Nothing handles this failure: add .catch() to a request, or else an onError.`;
    case Fault.BadClose:
      return (
        `A WebSocket cannot close with code ${subject} and this reason, so it closes with 1000. ` +
        `The code must be 1000 or from 3000 to 4999, and the reason at most 123 bytes.`
      );
    case Fault.Mismatch:
      return (
        `The server's HTML differs from what the app renders, and was repaired. ${subject} ` +
        `Does the first render depend on the time, on chance, on isServer(), or on a query or hash that the server did not see?`
      );
    case Fault.UnknownIsland:
      return `The page has an island "${subject}" that this build lacks, so it stays static. Is the page from another build?`;
    case Fault.BadNesting:
      return `${subject}`;
    case Fault.DuplicateId:
      return `The id "${subject}" is used twice, so byId, labels and links find only the first.`;
    case Fault.Misspelled:
      return `"${subject}" has no effect under that name.`;
    case Fault.IgnoredStyle:
      return `The browser ignores the style "${subject}".`;
    case Fault.BadDefinition:
      return `"${subject}" cannot be defined. Its name must be unused, in lower case, and have a dash.`;
    case Fault.Storage:
      return `Storage is full or disabled, so "${subject}" could not be read or changed.`;
    case Fault.BadJSON:
      return `The text is not JSON of the expected shape, so fromJSON gives null. ${subject}`;
    case Fault.BadPattern:
      return (
        `The route pattern "${subject}" is not valid, so it matches nothing. A segment is plain text, ` +
        `:name, :name? or :name(regexp). Only the last may be *, *name or :name*, and no name may repeat.`
      );
    case Fault.RedirectLoop:
      return (
        `Redirects form a loop through "${subject}", and were stopped. ` +
        `Does a guard also redirect the page that it redirects to?`
      );
    case Fault.ForeignAddress:
      return `The router cannot go to "${subject}": it is not an address in the app, such as "/users/1".`;
  }
}
