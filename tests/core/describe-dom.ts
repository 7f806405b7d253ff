import type { Page } from "playwright-core";

/** Runs in the page. Gives a line for each node, with adjacent texts joined. */
function describeDOM(parent: Node, ignored: string[] = [], indent = ""): string {
  let lines = "";
  let text = "";
  const endText = () => {
    if (text) lines += `${indent}${JSON.stringify(text)}\n`;
    text = "";
  };
  for (const node of (parent instanceof HTMLTemplateElement ? parent.content : parent).childNodes) {
    if (node instanceof Text) {
      text += node.data;
      continue;
    }
    endText();
    if (!(node instanceof Element)) {
      lines += `${indent}<!--${node.nodeValue}-->\n`;
      continue;
    }
    const { value, checked, style } = node as HTMLInputElement;
    const attributes = [...node.attributes]
      .filter(({ name }) => !ignored.includes(name))
      .map(({ namespaceURI, name, value }) => [namespaceURI, name, value])
      .sort();
    const styles = [...style].sort().map((name) => [name, style.getPropertyValue(name)]);
    const facts = [node.namespaceURI, node.localName, attributes, styles, value, checked];
    lines += `${indent}${JSON.stringify(facts)}\n`;
    if (!ignored.includes(node.localName)) lines += describeDOM(node, ignored, indent + "  ");
  }
  endText();
  return lines;
}

/** Gives each page `describeDOM(parent, ignored)`, which skips attributes and content by name. */
export function installDescribeDOM(page: Page) {
  return page.addInitScript(`window.describeDOM = ${describeDOM}`);
}
