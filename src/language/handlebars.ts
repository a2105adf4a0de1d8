import Handlebars from 'handlebars';
import type { Origin, Source } from '../model/diagnostics/origin.js';
import type { Reporter } from '../model/diagnostics/reporter.js';
import { LIMITS } from '../model/limits.js';
import { parseSwitch } from '../model/switch.js';
import { placesIn, Scanner, scanValue } from './placeholders.js';
import type { Call, Expression, Piece } from './syntax.js';

type Ast = hbs.AST.Node;
type Invocation = hbs.AST.MustacheStatement | hbs.AST.SubExpression;

/**
 * Handlebars parses; it never runs anything. Its runtime would lose the origin of each line and value, take an unknown
 * name in a condition for false, and let a skeleton reach JavaScript objects.
 */
export class Parser {
  readonly #lineStarts = [0];

  constructor(
    readonly text: string,
    readonly source: Source,
    readonly place: (index: number) => number,
    readonly reporter: Reporter,
  ) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.#lineStarts.push(at + 1);
  }

  parse(): hbs.AST.Program | undefined {
    const tooDeep = deepNesting(this.text);
    if (tooDeep !== undefined) {
      return this.reporter.error('limit', `This is nested more than ${LIMITS.blockDepth} deep.`, this.#at(tooDeep));
    }
    try {
      return Handlebars.parseWithoutProcessing(this.text);
    } catch (error) {
      const { message, lineNumber, column } = error as Error & { lineNumber?: number; column?: number };
      const unclosed = /got 'EOF'/.test(message) ? openBlocks(this.text).at(-1) : undefined;
      const line = lineNumber ?? Number(/on line (\d+)/.exec(message)?.[1] ?? 1);
      const start = this.#lineStarts[line - 1] ?? 0;
      const unended = /\{\{(?!~?!--)(?![^{}]*(?:\{\{this\}\}[^{}]*)*\}\}|\{)/.exec(this.text)?.index;
      const onLine = column === undefined ? Math.max(start, this.text.indexOf('{{', start)) : start + column;
      const index = unended !== undefined && unended < onLine ? unended : (unclosed ?? onLine);
      const mismatch = /^(\S+) doesn't match (\S+)/.exec(message);
      let what = 'Handlebars cannot read this tag or condition.';
      if (unclosed !== undefined) what = 'This block is never closed.';
      if (mismatch) what = `The block ${mismatch[1]} is closed by {{/${mismatch[2]}}}.`;
      const hint = 'Check its braces, parentheses and quotes. For {{ as text, write #S-BRACE#{.';
      return this.reporter.error('skeleton-syntax', what, this.#at(index), { hint });
    }
  }

  indexOf({ line, column }: hbs.AST.Position): number {
    return (this.#lineStarts[line - 1] ?? 0) + column;
  }

  originOf(node: Ast): Origin {
    return this.#at(this.indexOf(node.loc.start));
  }

  written(node: Ast): string {
    return this.text.slice(this.indexOf(node.loc.start), this.indexOf(node.loc.end));
  }

  /** The text of a constant. A number stays as typed. */
  plain(node: Ast): string {
    return node.type === 'StringLiteral' ? (node as hbs.AST.StringLiteral).value : this.written(node);
  }

  expression(node: Ast): Expression {
    const origin = this.originOf(node);
    if (node.type === 'SubExpression') return this.call(node as Invocation);
    if (node.type !== 'PathExpression') {
      if (node.type === 'NullLiteral' || node.type === 'UndefinedLiteral') {
        this.reporter.error('bad-expression', `${this.written(node)} is no value.`, origin);
      }
      return { kind: 'constant', pieces: this.#quoted(this.plain(node), origin), ...origin };
    }
    const { parts, depth, data } = node as hbs.AST.PathExpression;
    return { kind: 'name', path: parts.map((part) => part.toUpperCase()), up: depth, special: data, ...origin };
  }

  call({ path, params, hash }: Pick<Invocation, 'params'> & { path: Ast; hash?: hbs.AST.Hash }): Call {
    if (hash) this.reporter.error('bad-expression', 'Only step and takes have KEY=value.', this.originOf(hash));
    const operands = params.map((each) => this.expression(each));
    return { kind: 'call', helper: this.written(path).toLowerCase(), operands, ...this.originOf(path) };
  }

  /** Quoted text may hold placeholders, and in them the item of a loop: "#D-FILE({{this}})#". */
  #quoted(text: string, origin: Origin): Piece[] {
    const scanner = new Scanner(this.source, this.reporter);
    const place = placesIn(text, origin);
    let done = 0;
    for (const [index, part] of text.split('{{this}}').entries()) {
      const from = done;
      if (index > 0) scanner.piece({ kind: 'name', path: [], up: 0, special: false, ...origin });
      scanner.text(part, (at) => place(from + at));
      done += part.length + '{{this}}'.length;
    }
    return scanner.finish() as Piece[];
  }

  #at(index: number): Origin {
    return { source: this.source, offset: this.place(Math.min(index, this.text.length)) };
  }
}

/** Where the blocks that are never closed begin. */
function openBlocks(text: string): number[] {
  const open: number[] = [];
  for (const match of text.matchAll(/\{\{~?([#/])/g)) {
    if (match[1] === '#') open.push(match.index);
    else open.pop();
  }
  return open;
}

/** Found before parsing, since all that follows recurses. Each `else if` is one more level. */
function deepNesting(text: string): number | undefined {
  const blocks: number[] = [];
  for (const tag of text.matchAll(/\{\{~?\s*([#/!]|else\s+\w)?[^}]*/g)) {
    if (tag[1] === '!') continue;
    if (tag[1] === '#') blocks.push(1);
    else if (tag[1] === '/') blocks.pop();
    else if (tag[1]) blocks.push((blocks.pop() ?? 0) + 1);
    let depth = 0;
    for (const character of tag[0]) {
      if (character === ')') depth--;
      else if (character === '(' && ++depth > LIMITS.blockDepth) return tag.index;
    }
    if (blocks.reduce((sum, each) => sum + each, 0) > LIMITS.blockDepth * 4) return tag.index;
    if (blocks.length > LIMITS.blockDepth) return tag.index;
  }
  return undefined;
}

/** A `when:` is a Handlebars expression without the braces. Its outer parentheses may be left out. */
export function parseCondition(text: string, origin: Origin, reporter: Reporter): Expression | undefined {
  const { source, offset } = origin;
  if (text.trim() === '') return reporter.error('skeleton-syntax', 'The condition is blank.', origin);
  if (parseSwitch(text) !== undefined) {
    return { kind: 'constant', pieces: scanValue(text, origin, reporter), source, offset };
  }
  if (/^[A-Z][\w-]*$/i.test(text)) {
    return { kind: 'name', path: [text.toUpperCase()], up: 0, special: false, source, offset };
  }
  if (/\{\{|\}\}/.test(text)) return reporter.error('skeleton-syntax', 'A condition has no {{ and }}.', origin);
  const opening = '{{if ';
  const place = placesIn(text, origin);
  const within = (index: number): number => place(Math.min(text.length, Math.max(0, index - opening.length)));
  const parser = new Parser(`${opening}${text} }}`, source, within, reporter);
  const statement = parser.parse()?.body[0] as hbs.AST.MustacheStatement | undefined;
  if (!statement) return undefined;
  const [path, ...params] = statement.params;
  if (path && !statement.hash) return params.length === 0 ? parser.expression(path) : parser.call({ path, params });
  return reporter.error('skeleton-syntax', 'A condition has no = sign.', origin, { hint: 'Compare with (eq A "B").' });
}
