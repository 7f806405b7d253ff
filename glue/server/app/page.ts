// Puts what one render wrote into index.html.
import { escapeHTML } from "../../shared/escape.js";
import { ROOT_MARK } from "../../shared/page-marks.js";
import type { Parents } from "../protocol.js";
import { type Piece, joinPieces } from "./output.js";
import { type Range, type Slot, type Template, parseTemplate } from "./template.js";

interface Edit extends Range {
  content: Piece;
}

interface Filling {
  replace: boolean;
  contents: Piece[];
}

/** What goes around the app's nodes. */
interface Surroundings {
  subjects: string[];
  nonce?: string;
  /** Gives the end of the head. `displaced` is the HTML of the tags that gave way. */
  head(displaced: string): Piece[];
  body: string;
}

function insertion(at: number, content: Piece): Edit {
  return { start: at, end: at, content };
}

function attributeEdit({ start, end }: Range, name: string, value: string): Edit {
  return { start, end, content: `${start == end ? " " : ""}${name}="${escapeHTML(value)}"` };
}

export class Page implements Parents {
  private readonly fillings = new Map<Slot, Filling>();
  private readonly writes: Parameters<Parents["write"]>[] = [];

  constructor(private template: Template) {}

  find(id: string): Slot | undefined {
    const slot = this.template.slots.get(id);
    if (!this.fillings.size || (slot && !this.isReplaced(slot))) return slot;
    // The app may have written this element itself, so the page so far becomes the template.
    this.template = parseTemplate(joinPieces(this.apply(this.rootEdits())).toString());
    this.fillings.clear();
    return this.template.slots.get(id);
  }

  write(id: string, replace: boolean, content: Piece): void {
    this.writes.push([id, replace, content]);
    const slot = this.find(id);
    if (!slot) return;
    const filling = replace ? undefined : this.fillings.get(slot);
    if (filling) filling.contents.push(content);
    else this.fillings.set(slot, { replace, contents: [content] });
  }

  /** The same writes, into another template. */
  movedTo(template: Template): Page {
    const page = new Page(template);
    for (const write of this.writes) page.write(...write);
    return page;
  }

  finish({ subjects, nonce, head, body }: Surroundings): Piece[] {
    const { html, ownTags, nonces, headEnd, bodyEnd } = this.template;
    const edits: Edit[] = [];
    let displaced = "";
    for (const { subject, start, end } of ownTags) {
      // A browser looks for the charset only in the first 1,024 bytes, so that one stays.
      if (subject == "charset" || !subjects.includes(subject)) continue;
      displaced += html.slice(start, end);
      edits.push({ start, end, content: "" });
    }
    if (nonce) for (const place of nonces) edits.push(attributeEdit(place, "nonce", nonce));
    for (const piece of head(displaced)) edits.push(insertion(headEnd, piece));
    edits.push(...this.rootEdits(), insertion(bodyEnd, body));
    return this.apply(edits);
  }

  private isReplaced({ mark }: Slot): boolean {
    for (const [{ start, end }, { replace }] of this.fillings) {
      if (replace && start <= mark.start && mark.start < end) return true;
    }
    return false;
  }

  private rootEdits(): Edit[] {
    const edits: Edit[] = [];
    for (const [slot, { replace, contents }] of this.fillings) {
      if (this.isReplaced(slot)) continue;
      const { start, end, slash, missingEnd } = slot;
      if (slash) edits.push({ start: slash, end: slash + 1, content: "" });
      edits.push(attributeEdit(slot.mark, ROOT_MARK, replace ? "" : slot.before));
      if (replace) edits.push({ start, end, content: "" });
      for (const content of contents) edits.push(insertion(end, content));
      if (missingEnd) edits.push(insertion(end, missingEnd));
    }
    return edits;
  }

  /** Edits at one place keep their order, and one inside a range that goes is dropped. */
  private apply(edits: Edit[]): Piece[] {
    const { html } = this.template;
    const pieces: Piece[] = [];
    let done = 0;
    for (const { start, end, content } of edits.sort((a, b) => a.start - b.start)) {
      if (start < done) continue;
      pieces.push(html.slice(done, start), content);
      done = end;
    }
    pieces.push(html.slice(done));
    return pieces;
  }
}
