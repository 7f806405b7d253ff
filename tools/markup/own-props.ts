// The props that a file's own component takes.
import * as as from "assemblyscript";
import { at, block, builder, local, type Code } from "./code.js";
import type { Outline } from "./outline.js";
import type { Statement } from "./script.js";
import { sliceSnippet, spanOf, type Span } from "./source.js";
import { isReserved, type Parsed } from "./user-code.js";

export const PROPS_CLASS = "Props";

interface Prop {
  name: string;
  type: Code;
  span: Span;
  isOptional: boolean;
  /** Data, as opposed to a handler or a slot. */
  isData: boolean;
}

const WATCHERS = ["computed", "effect", "selector", "resource"];

export class OwnProps {
  readonly all: Prop[] = [];
  readonly exists: boolean;
  /** Whether each is a signal, as it must be for a computed value or an effect to follow it. */
  readonly areWatched: boolean;
  private readonly declaration?: Parsed<as.DeclarationStatement>;
  /** The slots that `class Props` does not list. */
  private readonly added: Prop[] = [];

  constructor(outline: Outline, slots: Map<string, Span>) {
    const { script, source, code } = outline;
    const declaration = (this.declaration = script.declarations.get(PROPS_CLASS));
    let isReadonly = false;
    if (declaration) {
      const { node } = declaration;
      const refuse = (part: as.Node, message: string): never =>
        source.fail(spanOf(declaration.part(part).snippet), message);
      if (node.kind !== as.NodeKind.ClassDeclaration) refuse(node.name, "Write 'class Props'.");
      const { members, extendsType, isGeneric } = node as as.ClassDeclaration;
      if (extendsType || isGeneric) refuse(node.name, "Props cannot extend a class or be generic.");
      for (const member of members) {
        if (!(member instanceof as.FieldDeclaration) || member.is(as.CommonFlags.Static)) {
          refuse(member.name, "Props holds only fields, as in 'title: string = \"\"'.");
        }
        const field = member as as.FieldDeclaration;
        isReadonly ||= field.is(as.CommonFlags.Readonly);
        this.all.push(describeField(declaration.part(field)));
      }
    } else if (script.imports.has(PROPS_CLASS)) {
      source.fail(script.imports.get(PROPS_CLASS)!.span, "Declare 'class Props' in this file.");
    }
    for (const [name, span] of slots) {
      if (this.all.some((prop) => prop.name === name)) continue;
      this.added.push({ name, type: builder("Child"), span, isOptional: true, isData: false });
    }
    this.all.push(...this.added);
    this.exists = !!declaration || slots.size > 0;

    const statements = script.instance.map(({ parsed }) => parsed);
    const mayWatch =
      WATCHERS.some((name) => code.used.has(name)) ||
      statements.some((parsed) => parsed.has((node) => node instanceof as.FunctionExpression));
    const readsProps = statements.some((parsed) => parsed.mentions("props"));
    // The class that holds the signals also stands in for fields that cannot be assigned.
    this.areWatched = isReadonly || (mayWatch && readsProps && this.all.some((p) => p.isData));
    const keyword = this.areWatched && this.all.find((p) => p.isData && isReserved(p.name));
    if (keyword) {
      const message = `A prop that the script follows cannot be named '${keyword.name}', a keyword.`;
      source.fail(keyword.span, message);
    }
  }

  /** The type of `props`. */
  get type(): Code {
    return this.areWatched ? local("WatchedProps") : PROPS_CLASS;
  }

  isDeclaredBy({ parsed }: Statement): boolean {
    return parsed.node === this.declaration?.node;
  }

  /** `class Props` with a field for each slot. `written` is the script's own, if it has one. */
  classCode(written?: Statement): Code {
    const slots = this.added.map(({ name, type, span }) => at(span, name, ": ", type, " = null;"));
    if (!written) return block(`class ${PROPS_CLASS} {`, slots, "}");
    if (!slots.length) return written.text;
    const closing = spanOf(written.parsed.snippet).end - 1 - written.text.originOf(0);
    const start = written.text.text.slice(0, closing).trimEnd();
    return block(sliceSnippet(written.text, 0, start.length), slots, "}");
  }

  watchedClassCode(): Code {
    const members = this.all.flatMap(({ name, type, span, isData }) => {
      if (!isData) return [at(span, name, ": ", type, ";")];
      return [
        at(span, `private ${name}$: `, builder("Signal"), "<", type, ">;"),
        at(span, `get ${name}(): `, type, ` { return this.${name}$.get(); }`),
        at(span, `set ${name}(value: `, type, `) { this.${name}$.set(value); }`),
      ];
    });
    const starts = this.all.map(({ name, type, span, isData }) =>
      isData
        ? at(span, `this.${name}$ = `, builder("signal"), "<", type, `>(given.${name});`)
        : at(span, `this.${name} = given.${name};`),
    );
    const constructor = block(`constructor(given: ${PROPS_CLASS}) {`, starts, "}");
    return block(["class ", this.type, " {"], [...members, constructor], "}");
  }

  /** The method through which a parent passes new props. */
  setterCode(): Code {
    const copies = this.all.map(({ name, span }) => at(span, `this.props.${name} = next.${name};`));
    const body = this.areWatched
      ? [block([builder("batch"), "((): void => {"], copies, "});")]
      : copies;
    return block(`setProps(next: ${PROPS_CLASS}): void {`, body, "}");
  }
}

function describeField(field: Parsed<as.FieldDeclaration>): Prop {
  const { name, type, initializer } = field.node;
  const written = field.part(type!).snippet;
  return {
    name: name.text,
    type: written,
    span: spanOf(field.part(name).snippet),
    isOptional: !!initializer || type!.isNullable,
    isData: !(type instanceof as.FunctionTypeNode) && !/^(Child|Value)$/.test(written.text),
  };
}
