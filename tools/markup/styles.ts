// Ties the rules of `<style>` to the file's own elements, through an attribute that they all get.
import { createHash } from "node:crypto";
import postcss, { CssSyntaxError, type AtRule, type Node, type Root, type Rule } from "postcss";
import selectorParser, { type Selector } from "postcss-selector-parser";
import { outlineCSS } from "../../glue/shared/css-outline.js";
import { MAX_DEPTH } from "./limits.js";
import type { StyleBlock } from "./parse.js";
import type { MarkupSource } from "./source.js";

export interface Styles {
  css: string;
  /** Null if no rule needs it. */
  attribute: string | null;
}

const PSEUDO_ELEMENT = /^(::|:(before|after|first-line|first-letter)$)/i;

export function compileStyles(source: MarkupSource, blocks: StyleBlock[]): Styles {
  const texts = blocks.map(({ code }) => code.text).join();
  const attribute = `data-m-${createHash("sha256").update(texts).digest("hex").slice(0, 10)}`;
  const css = blocks.map((block) => compileBlock(source, block, attribute)).join("");
  return { css, attribute: css.includes(`[${attribute}]`) ? attribute : null };
}

function compileBlock(source: MarkupSource, block: StyleBlock, attribute: string): string {
  const refuse = (offset: number | undefined, message: string): never => {
    const start = block.code.originOf(offset ?? 0);
    return source.fail({ start, end: start + 1 }, message);
  };
  let root: Root;
  try {
    root = postcss.parse(block.code.text, { map: false });
  } catch (error) {
    if (!(error instanceof CssSyntaxError)) return refuse(0, "This CSS nests too deeply.");
    return refuse(error.input?.offset, `This is not valid CSS: ${error.reason}.`);
  }
  root.walk((node) => {
    const offset = node.source?.start?.offset;
    if (depthOf(node) > MAX_DEPTH) refuse(offset, "This CSS nests too deeply.");
    if (node.type === "comment") return void node.remove();
    if (node.type === "atrule" && /^import$/i.test(node.name)) {
      refuse(offset, 'A <style> block cannot @import. Use <link rel="stylesheet"> in <head>.');
    }
    if (node.type === "decl" && node.parent === root) refuse(offset, "This needs a selector.");
    node.raws = { before: "", after: "", between: node.type === "decl" ? ":" : "" };
    const text = node.type === "rule" ? node.selector : node.type === "decl" ? node.value : "";
    if (/:deep\(|\bv-bind\(/.test(outlineCSS(text) ?? "")) {
      refuse(offset, "For :deep write :global, and for v-bind set a custom property with :style.");
    }
    if (node.type !== "rule" || block.isGlobal || isKeyframe(node)) return;
    try {
      node.selector = selectorParser((selectors) => {
        selectors.each((selector) => scope(selector, attribute));
      }).processSync(node.selector);
    } catch {
      refuse(offset, "This is not a valid selector.");
    }
  });
  root.raws = { after: "", semicolon: true };
  const css = root.toString();
  if (outlineCSS(css) === null) refuse(0, "This CSS leaves a bracket, string or comment open.");
  return css;
}

function depthOf({ parent }: Node): number {
  return parent ? depthOf(parent as Node) + 1 : 0;
}

function isKeyframe({ parent }: Rule): boolean {
  return (parent as Node).type === "atrule" && /keyframes$/i.test((parent as AtRule).name);
}

/** Only the element that is styled must be the file's own, so `.dark h1` sees the whole page. */
function scope(selector: Selector, attribute: string): void {
  const { nodes } = selector;
  const isGlobal = ({ value }: { value?: string }): boolean => value?.toLowerCase() === ":global";
  const lastOwn = nodes.findLastIndex((node) => node.type !== "combinator" && !isGlobal(node));
  const start = nodes.findLastIndex((node, i) => i < lastOwn && node.type === "combinator") + 1;
  const compound = nodes.slice(start, lastOwn + 1);
  const isOutside = compound.some(
    ({ type, value }) =>
      type === "nesting" || (type !== "class" && /^(html|body|:root|:host)$/i.test(value ?? "")),
  );
  if (compound.length && !isOutside) {
    const mark = selectorParser.attribute({ attribute, value: undefined, raws: {} });
    const pseudo = compound.find(
      ({ type, value }) => type === "pseudo" && PSEUDO_ELEMENT.test(value),
    );
    const neighbour = pseudo ?? compound.at(-1)!;
    const side = pseudo ? "before" : "after";
    [mark.spaces[side], neighbour.spaces[side]] = [neighbour.spaces[side], ""];
    if (pseudo) selector.insertBefore(pseudo, mark);
    else selector.insertAfter(neighbour, mark);
  }
  selector.walkPseudos((pseudo) => {
    if (!isGlobal(pseudo)) return;
    if (!pseudo.nodes.length) throw new SyntaxError();
    if (pseudo.nodes.length > 1) pseudo.value = ":is";
    else pseudo.replaceWith(...pseudo.nodes[0].nodes);
  });
}
