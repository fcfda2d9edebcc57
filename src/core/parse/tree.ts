import { lineStarts, linesOf, type Point, pointAt, withoutFinalNewlines } from '../text/lines';
import { type Span, textOf } from '../text/span';
import { breakingMarkerAt } from './parser';
import type { FooterSyntax, Opening, Syntax } from './syntax';
import { skipWhitespace } from './words';

export interface Position {
  start: Point;
  end: Point;
}

type LeafType = 'prefix' | 'type' | 'scope' | 'breaking-change' | 'separator' | 'whitespace' | 'text' | 'newline';
type ParentType = 'message' | 'summary' | 'body' | 'footer' | 'token' | 'value' | 'continuation';

export interface LeafOf<Type extends LeafType> {
  type: Type;
  value: string;
  position: Position;
}

export interface ParentOf<Type extends ParentType> {
  type: Type;
  children: TreeNode[];
  position: Position;
}

// The unions have one member for each node type, so that TypeScript can narrow the node in `visit(tree, 'scope', …)`.
export type Leaf = { [Type in LeafType]: LeafOf<Type> }[LeafType];
export type Parent = { [Type in ParentType]: ParentOf<Type> }[ParentType];
export type TreeNode = Leaf | Parent;
export type Tree = ParentOf<'message'>;

export function toTree(syntax: Syntax): Tree {
  const children = [...topNodes(syntax)];
  const { start, end } = (children[0] as TreeNode).position;
  return {
    type: 'message',
    children,
    position: { start: { ...start }, end: { ...(children.at(-1)?.position.end ?? end) } },
  };
}

/** Yields the children of the tree's root, building each one lazily. */
export function topNodes(syntax: Syntax): Iterable<TreeNode> {
  return new TreeBuilder(syntax).message();
}

const endOf = (node: TreeNode): number => node.position.end.offset;
const startOf = (node: TreeNode): number => node.position.start.offset;

class TreeBuilder {
  private readonly text: string;
  private readonly starts: number[];

  constructor(private readonly syntax: Syntax) {
    this.text = syntax.text;
    this.starts = lineStarts(syntax.text);
  }

  /** message = summary [newline body] *(newline footer) */
  *message(): Generator<TreeNode> {
    yield this.summary();
    let { end } = this.syntax.header;
    for (const part of this.partsBelowHeader()) {
      yield this.leaf('newline', { start: end, end: startOf(part) });
      yield part;
      end = endOf(part);
    }
  }

  private *partsBelowHeader(): Generator<Parent> {
    const body = this.body(this.syntax.body);
    if (body) yield body;
    for (const footer of this.syntax.footers) yield this.footer(footer);
  }

  /** summary = [prefix whitespace] [type [scope] ["!"] ":" [whitespace]] text */
  private summary(): Parent {
    const { header } = this.syntax;
    const { prefix } = header;
    const children: TreeNode[] = prefix
      ? [this.leaf('prefix', prefix), this.leaf('whitespace', { start: prefix.end, end: prefix.end + 1 })]
      : [];
    children.push(...this.opening(header));
    if (header.colon) children.push(...this.separator(header.colon, header.description.start));
    children.push(this.leaf('text', header.description));
    return this.parent('summary', header, children);
  }

  /** body = line *(newline line) */
  private body(span: Span | null): Parent | null {
    const children: TreeNode[] = [];
    let extent: Span | null = null;
    for (const line of span ? this.filledLines(span) : []) {
      if (extent) children.push(this.leaf('newline', { start: extent.end, end: line.start }));
      extent ??= { ...line };
      extent.end = line.end;
      children.push(...this.bodyLine(line));
    }
    return extent && this.parent('body', extent, children);
  }

  /** line = ["BREAKING CHANGE" ":" [whitespace]] text */
  private bodyLine(line: Span): Leaf[] {
    const marker = this.syntax.grammar.breakingInBody ? breakingMarkerAt(this.text, line.start) : null;
    if (!marker) return [this.leaf('text', line)];
    const start = Math.min(skipWhitespace(this.text, marker.end + 1), line.end);
    const colon = this.separator({ start: marker.end, end: marker.end + 1 }, start);
    return [this.leaf('breaking-change', marker), ...colon, this.leaf('text', { start, end: line.end })];
  }

  /** footer = token separator [whitespace] value */
  private footer(footer: FooterSyntax): Parent {
    const value = withoutFinalNewlines(this.text, footer.value);
    // With nothing below `BREAKING CHANGE:`, the empty value sits right after the colon.
    if (value.start === value.end && this.text[value.start - 1] === '\n') {
      value.start = value.end = skipWhitespace(this.text, footer.separator.end);
    }
    return this.parent('footer', { start: footer.token.start, end: value.end }, [
      this.parent('token', footer.token, this.opening(footer)),
      ...this.separator(footer.separator, value.start),
      this.value(value),
    ]);
  }

  /** value = text *(newline [whitespace] text) */
  private value(span: Span): Parent {
    const [first = span] = linesOf(this.text, span);
    const children: TreeNode[] = [this.leaf('text', first)];
    let end = first.end;
    for (const line of this.filledLines({ start: end + 1, end: span.end })) {
      const start = Math.min(skipWhitespace(this.text, line.start), line.end);
      children.push(
        this.parent('continuation', { start: end, end: line.end }, [
          this.leaf('newline', { start: end, end: line.start }),
          ...this.unlessEmpty('whitespace', { start: line.start, end: start }),
          this.leaf('text', { start, end: line.end }),
        ]),
      );
      end = line.end;
    }
    return this.parent('value', span, children);
  }

  private opening({ type, scope, breaking }: Opening): Leaf[] {
    return [
      ...this.unlessEmpty('type', type),
      ...this.unlessEmpty('scope', scope),
      ...this.unlessEmpty('breaking-change', breaking),
    ];
  }

  private separator(span: Span, valueStart: number): Leaf[] {
    const end = Math.min(skipWhitespace(this.text, span.end), valueStart);
    return [
      this.leaf('separator', span),
      ...this.unlessEmpty('whitespace', { start: span.end, end }),
      ...this.unlessEmpty('newline', { start: end, end: valueStart }),
    ];
  }

  private *filledLines(span: Span): Generator<Span> {
    for (const line of linesOf(this.text, span)) if (line.start < line.end) yield line;
  }

  private unlessEmpty(type: LeafType, span: Span | null): Leaf[] {
    return span && span.start < span.end ? [this.leaf(type, span)] : [];
  }

  private leaf(type: LeafType, span: Span): Leaf {
    return { type, value: textOf(this.text, span), position: this.position(span) };
  }

  private parent(type: ParentType, span: Span, children: TreeNode[]): Parent {
    return { type, children, position: this.position(span) };
  }

  private position({ start, end }: Span): Position {
    return { start: pointAt(this.starts, start), end: pointAt(this.starts, end) };
  }
}
