import { nameOf, placesOf } from '../model/blame.js';
import type { Member } from '../model/card.js';
import { type Card, type DataKind, type Span, type Trail, valuesIn } from '../model/card.js';
import { cycleThrough } from '../model/cycles.js';
import type { Origin } from '../model/diagnostics/origin.js';
import { LIMITS } from '../model/limits.js';
import { isTrue, itemsIn, type Text } from '../model/value.js';
import type { Context } from './context.js';
import { refuseSecret } from './context.js';
import type { Turn } from './evaluate.js';
import { asText, evaluate } from './evaluate.js';
import type { Block, Node, Piece, Placeholder } from './syntax.js';

const MEMBER_NAME = /^[A-Z0-9$#@]+([.-][A-Z0-9$#@]+)*$/;
const DATA_KINDS = ['assembler', 'linkage-editor', 'text'] as const;
const WIDEST = 256;

/** Turns skeletons into cards, for one step or one frame. */
export class Expansion {
  cards: Card[] = [];
  readonly members: Member[] = [];
  #context: Context;
  #trail: Trail | undefined;
  #data: DataKind | undefined;
  readonly #open: string[] = [];
  #card: Card | undefined;
  /** The line has had a tag that writes nothing; it has had a value. */
  #silent = false;
  #valued = false;

  constructor(
    context: Context,
    readonly step?: string,
  ) {
    this.#context = context;
  }

  /** `at` is what asks for the skeleton. */
  skeleton(name: string, at: Origin, turn?: Turn): void {
    const context = this.#context;
    const template = context.template(name, at);
    if (!template) return;
    const cycle = cycleThrough(this.#open, name);
    if (cycle) {
      context.fail('cycle', `The skeletons include each other: ${cycle}.`, at);
    } else if (this.#open.length > LIMITS.includeDepth) {
      context.fail('limit', `Skeletons include each other more than ${LIMITS.includeDepth} deep.`, at);
    } else {
      this.#open.push(name);
      this.#run(template.nodes, turn);
      this.#endLine(at, true);
      this.#open.pop();
    }
  }

  #run(nodes: readonly Node[], turn: Turn | undefined): void {
    for (const node of nodes) {
      switch (node.kind) {
        case 'literal':
          this.#write(node.text, node, undefined);
          break;
        case 'line-end':
          this.#endLine(node, false);
          break;
        case 'silent':
          this.#silent = true;
          break;
        case 'mark':
          this.#spans(node);
          if (this.#card) this.#card.mark = node;
          break;
        case 'if':
        case 'unless':
        case 'each':
        case 'data':
        case 'member':
          this.#block(node, turn);
          break;
        default:
          if (node.kind === 'placeholder' && node.family === 'I') this.#include(node, turn);
          else if (node.kind === 'placeholder' && node.family === 'T') this.#tab(node);
          else this.#value(node as Piece, turn);
      }
    }
  }

  /** The card's spans. A card gets them only once it is more than one piece of its skeleton. */
  #spans(origin: Origin): Span[] {
    this.#card ??= this.#newCard('', origin);
    const card = this.#card;
    card.spans ??= card.text ? [{ start: 0, end: card.text.length, origin: card.origin, value: undefined }] : [];
    return card.spans;
  }

  #newCard(text: string, origin: Origin): Card {
    return { text, origin, spans: undefined, trail: this.#trail, step: this.step, data: this.#data };
  }

  #write(text: string, origin: Origin, value: Text | undefined): void {
    if (!this.#card && !value && !this.#silent) {
      this.#card = this.#newCard(text, origin);
      return;
    }
    const spans = this.#spans(origin);
    const card = this.#card as Card;
    spans.push({ start: card.text.length, end: card.text.length + text.length, origin, value });
    card.text += text;
    this.#spend(origin, text.length);
  }

  #value(piece: Piece, turn: Turn | undefined): void {
    const context = this.#context;
    const value = asText(evaluate(piece, context, turn), piece, context);
    const control = value.failed ? null : /[\p{Cc}\u2028\u2029]/u.exec(value.text);
    if (control) {
      const what = /[\n\r\u0085\u2028\u2029]/.test(control[0])
        ? 'a line break, which would start a new card'
        : 'a tab or control character';
      const places = [
        { message: 'It is set here.', origin: value.origin },
        { message: 'It is used here.', origin: piece },
      ];
      const hint = 'For several cards, give a list and go through it with {{#each}}.';
      context.reporter.among('error', 'unsafe-value', `${value.name ?? 'A value'} holds ${what}.`, places, hint);
    }
    if (control || value.failed) context.failed = true;
    this.#valued = true;
    this.#write(control || value.failed ? 'X' : value.text, piece, value);
  }

  #tab(tab: Placeholder): void {
    const column = Number(tab.name);
    this.#spans(tab);
    const card = this.#card as Card;
    const length = card.text.trimEnd().length;
    const { reporter, failed } = this.#context;
    if (column < 1 || column > WIDEST) this.#context.fail('bad-placeholder', `A column is from 1 to ${WIDEST}.`, tab);
    else if (length < column) card.text = card.text.slice(0, column - 1).padEnd(column - 1);
    else if (!failed) {
      const values = valuesIn(card);
      const cause = values.length > 0 ? `With ${values.map((span) => nameOf(span.value)).join(' and ')}, the` : 'The';
      const message = `${cause} text reaches column ${length}, so the next character cannot stand in column ${column}.`;
      reporter.among('error', 'card-overflow', message, placesOf(card, values[0]?.start ?? 0, values));
      this.#context.failed = true;
    }
    if (column > 71) card.tabbed = true;
  }

  /** A line of nothing but tags leaves no card, and neither does the end of a block or file without a line. */
  #endLine(at: Origin, onlyIfBegun: boolean): void {
    const card = this.#card ?? (onlyIfBegun || this.#silent ? undefined : this.#newCard('', at));
    if (card) {
      card.text = card.text.trimEnd();
      if (card.text.length > LIMITS.cardCharacters) {
        this.#context.fail('limit', `This card grows past ${LIMITS.cardCharacters} characters.`, card.origin);
        card.text = '';
      }
      if (card.text !== '' || !(this.#silent || onlyIfBegun) || (this.#valued && !this.#silent)) this.cards.push(card);
      this.#spend(card.origin, card.spans ? 0 : card.text.length);
    }
    this.#card = undefined;
    this.#silent = false;
    this.#valued = false;
  }

  #include(include: Placeholder, turn: Turn | undefined): void {
    const rest = /^#[^#]*#[ \t]*(\n|\{\{|$|.{0,70} [A-Z0-9]{8} *\n)/.test(
      include.source.text.slice(include.offset, include.offset + 200),
    );
    if (this.#card?.text || !rest) {
      this.#context.fail('bad-placeholder', `#I-${include.name}# must stand alone, at the start of its line.`, include);
      return;
    }
    this.#card = undefined;
    this.#silent = false;
    this.#within({ kind: 'include', text: include.name, origin: include }, () =>
      this.skeleton(include.name, include, turn),
    );
  }

  #within({ kind, text, outcome, reads, origin }: Omit<Trail, 'outer'>, work: () => void): void {
    const outer = this.#trail;
    this.#trail = { kind, text, outcome, reads, origin, outer };
    this.#spend(origin, 0);
    work();
    this.#trail = outer;
    this.#silent = true;
  }

  #block(block: Block, turn: Turn | undefined): void {
    const readsBefore = this.#context.reads.length;
    const subject = evaluate(block.subject, this.#context, turn);
    const reads = this.#context.reads.slice(readsBefore);
    const { kind, written: text, names } = block;
    this.#silent = true;
    if (this.#card) this.#spans(block);
    if (subject.failed) this.#context.failed = true;
    else if (kind === 'data') this.#dataBlock(block, asText(subject, block, this.#context), turn);
    else if (kind === 'member')
      this.#member(block, refuseSecret(asText(subject, block, this.#context), this.#context), turn);
    else if (kind === 'each' && (subject.kind === 'map' ? subject.fields.size : itemsIn(subject).length) > 0) {
      const entries =
        subject.kind === 'map' ? [...subject.fields] : itemsIn(subject).map((item) => [undefined, item] as const);
      for (const [index, [key, item]] of entries.entries()) {
        const inner = { item, index, count: entries.length, key, names, outer: turn };
        this.#within({ kind: 'loop', text, outcome: index + 1, reads, origin: block }, () =>
          this.#run(block.body, inner),
        );
      }
    } else {
      const outcome = kind !== 'each' && isTrue(subject);
      const nodes = outcome === (kind !== 'unless') ? block.body : block.otherwise;
      this.#within({ kind: 'condition', text, outcome, reads, origin: block }, () => this.#run(nodes, turn));
    }
  }

  #dataBlock(block: Block, { text }: Text, turn: Turn | undefined): void {
    const most = this.#context.recordLength;
    const column = /^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= most ? Number(text) : undefined;
    const outer = this.#data;
    this.#data = column ?? DATA_KINDS.find((each) => each === text.toLowerCase());
    if (this.#data === undefined) {
      this.#context.fail('bad-expression', `data takes ${DATA_KINDS.join(', ')} or a column up to ${most}.`, block);
    }
    this.#run(block.body, turn);
    this.#data = outer;
    this.#silent = true;
  }

  #member(block: Block, value: Text, turn: Turn | undefined): void {
    const name = value.text.toUpperCase();
    const [context, cards, data] = [this.#context, this.cards, this.#data];
    if (value.failed) return;
    if (!MEMBER_NAME.test(name) || name.length > 64 || name === 'MANIFEST.JSON') {
      context.fail(
        'bad-value',
        `${name || 'A blank'} is no member name: up to 64 of A-Z 0-9 $ # @, with . or - between.`,
        block,
      );
      return;
    }
    this.#endLine(block, true);
    [this.#context, this.cards, this.#data, this.#silent] = [context.inMember(name), [], undefined, true];
    this.#run(block.body, turn);
    this.#endLine(block, true);
    this.members.push({ name, cards: this.cards, origin: block });
    [this.#context, this.cards, this.#data, this.#silent] = [context, cards, data, true];
  }

  #spend(at: Origin, characters: number): void {
    this.#context.budget.spend(at, characters);
  }
}
