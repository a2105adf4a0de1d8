import { didYouMean } from '../model/diagnostics/nearest.js';
import type { Source } from '../model/diagnostics/origin.js';
import type { Reporter } from '../model/diagnostics/reporter.js';
import { LIMITS } from '../model/limits.js';
import { type Columns, readColumns } from './columns.js';
import { Parser } from './handlebars.js';
import { Scanner } from './placeholders.js';
import type { Block, Mark, Node, Tag, Template } from './syntax.js';

const BLOCKS: readonly Block['kind'][] = ['if', 'unless', 'each', 'data', 'member'];

/** Reads a skeleton once, for all the steps that call it. */
export function compile(source: Source, reporter: Reporter): Template | undefined {
  if (isTooLarge(source, reporter)) return undefined;
  const errorsBefore = reporter.errors;
  const template = new Compiler(source, readColumns(source.text), reporter).run();
  return reporter.errors > errorsBefore ? undefined : template;
}

class Compiler {
  readonly #template: Template = { nodes: [], step: [], takes: [], includes: [] };
  readonly #parser: Parser;
  readonly #text: string;

  constructor(
    readonly source: Source,
    readonly columns: Columns,
    readonly reporter: Reporter,
  ) {
    // Blank lines at the end are an editor's, and on the host they would be stray data.
    const end = columns.text.indexOf('\n', columns.text.trimEnd().length);
    this.#text = columns.text.trim() === '' ? '' : `${columns.text.slice(0, end < 0 ? undefined : end)}\n`;
    this.#parser = new Parser(this.#text, source, (index) => index, reporter);
  }

  run(): Template {
    if (this.#text.includes('{{')) this.#template.nodes = this.#program(this.#parser.parse());
    else {
      const scanner = new Scanner(this.source, this.reporter);
      this.#content(this.#text, 0, scanner);
      this.#template.nodes = this.#finish(scanner);
    }
    return this.#template;
  }

  #program(program: hbs.AST.Program | undefined): Node[] {
    const scanner = new Scanner(this.source, this.reporter);
    for (const statement of program?.body ?? []) {
      const origin = this.#parser.originOf(statement);
      if (statement.type === 'ContentStatement') {
        this.#content((statement as hbs.AST.ContentStatement).value, origin.offset, scanner);
      } else if (statement.type === 'MustacheStatement') {
        this.#mustache(statement as hbs.AST.MustacheStatement, scanner);
      } else if (statement.type === 'BlockStatement') this.#block(statement as hbs.AST.BlockStatement, scanner);
      else if (statement.type === 'CommentStatement') scanner.node({ kind: 'silent', ...origin });
      else {
        const hint = 'Include another skeleton with #I-NAME#.';
        this.reporter.error('skeleton-syntax', 'Skeletons have no partials or decorators.', origin, { hint });
      }
    }
    return this.#finish(scanner);
  }

  #finish(scanner: Scanner): Node[] {
    const nodes = scanner.finish();
    for (const node of nodes)
      if (node.kind === 'placeholder' && node.family === 'I') this.#template.includes.push(node);
    return nodes;
  }

  #content(whole: string, from: number, scanner: Scanner): void {
    const { source } = this;
    const stripped = this.#text.endsWith('~}}', from) ? whole.trimStart() : whole;
    const lines = (this.#text.startsWith('{{~', from + whole.length) ? stripped.trimEnd() : stripped).split('\n');
    let offset = from + whole.length - stripped.length;
    for (const [index, line] of lines.entries()) {
      const start = offset;
      const ends = index < lines.length - 1;
      scanner.text(ends ? line.trimEnd() : line, (at) => start + at);
      offset += line.length;
      if (!ends) break;
      const mark = this.columns.marks.get(offset) ?? takeTabbedMark(scanner.nodes);
      if (mark) scanner.node({ kind: 'mark', ...mark, source, offset });
      scanner.node({ kind: 'line-end', source, offset: offset++ });
    }
  }

  #mustache(statement: hbs.AST.MustacheStatement, scanner: Scanner): void {
    const parser = this.#parser;
    const { path, params, hash } = statement;
    const word = parser.written(path);
    const origin = parser.originOf(statement);
    if (word !== 'takes' && !(word === 'step' && hash)) {
      const expression = params.length > 0 || hash ? parser.call(statement) : parser.expression(path);
      scanner.piece({ ...expression, ...origin });
      return;
    }
    const [name, extra] = params;
    if (extra || (word === 'takes') !== (name?.type === 'StringLiteral')) {
      this.reporter.error('skeleton-syntax', 'Write {{takes "NAME" KEY=value}} or {{step KEY=value}}.', origin);
    }
    const options = new Map(hash?.pairs.map(({ key, value }) => [key.toLowerCase(), parser.plain(value)]));
    const tag: Tag = { name: name ? parser.plain(name).toUpperCase() : '', options, ...origin };
    this.#template[word].push(tag);
    scanner.node({ kind: 'silent', ...origin });
  }

  #block(statement: hbs.AST.BlockStatement, scanner: Scanner): void {
    const parser = this.#parser;
    const word = parser.written(statement.path);
    const kind = BLOCKS.find((each) => each === word.toLowerCase());
    const [subject, extra] = statement.params;
    const origin = parser.originOf(statement);
    if (!kind) {
      const hint = didYouMean(word, BLOCKS, `The blocks are ${BLOCKS.join(', ')}.`);
      this.reporter.error('bad-expression', `There is no block ${word}.`, origin, { hint });
    } else if (!subject || extra || statement.hash) {
      const hint = 'Put a helper and its values in parentheses: (eq MODE "BATCH").';
      this.reporter.error('bad-expression', `${kind} takes one value.`, origin, { hint });
    } else if (statement.inverse && (kind === 'data' || kind === 'member')) {
      this.reporter.error('bad-expression', `${kind} has no else.`, origin);
    } else {
      scanner.node({
        kind,
        subject: parser.expression(subject),
        written: parser.written(subject),
        names: statement.program?.blockParams?.map((name) => name.toUpperCase()) ?? [],
        body: this.#program(statement.program),
        otherwise: this.#program(statement.inverse),
        ...origin,
      });
    }
  }
}

/** `#T-72#X` at the end of a line is a mark, which layout can move to the last card of a continued statement. */
function takeTabbedMark(nodes: Node[]): Pick<Mark, 'character' | 'filled'> | undefined {
  const [tab, last] = [nodes.at(-2), nodes.at(-1)];
  if (tab?.kind !== 'placeholder' || tab.family !== 'T' || Number(tab.name) !== 72) return undefined;
  if (last?.kind !== 'literal' || last.text.length !== 1) return undefined;
  nodes.length -= 2;
  return { character: last.text, filled: false };
}

/** Found before parsing, which takes a hundred times a skeleton's size in memory. */
function isTooLarge(source: Source, reporter: Reporter): boolean {
  const parts = [
    ['\n', 'lines', LIMITS.skeletonLines],
    ['#', 'number signs', LIMITS.skeletonLines],
    ['{{', 'tags', LIMITS.skeletonTags],
  ] as const;
  return parts.some(([sign, noun, most]) => {
    let offset = source.text.indexOf(sign);
    for (let count = 1; offset >= 0 && count <= most; count++) offset = source.text.indexOf(sign, offset + 1);
    if (offset >= 0) reporter.error('limit', `The skeleton has more than ${most} ${noun}.`, { source, offset });
    return offset >= 0;
  });
}
