import { placesOf } from '../../model/blame.js';
import { type Card, cut, joined, valuesIn } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { layOutData, type Reader } from '../shared/layout/data.js';
import { checkCard, overflow, refuseBlank, refuseOpening } from '../shared/layout/faults.js';
import { LAST_COLUMN, marked, RESUME, readOperands } from '../shared/layout/operands.js';
import { layOutComment } from '../shared/layout/prose.js';
import { continueCard, continueCondition, type Shape, withNextOperandFirst } from './continuation.js';
import { layOutLinkageEditor, marginOf } from './programs.js';

const RECORD_LENGTH = 80;
const HEAD = /^\/\/\S* +(\S+) */;
const WITHOUT_OPERANDS = new Set(['ELSE', 'ENDIF', 'PEND']);

export function layOut(cards: readonly Card[], reporter: Reporter): Card[] {
  return new Layout(cards, reporter).run();
}

/** Follows a job as the host's reader would, so that each card is known for a statement, a comment or data. */
class Layout {
  readonly #out: Card[] = [];
  #next = 0;
  /** What the next statement card continues. */
  #continues: 'operands' | 'string' | 'condition' | 'comment' | undefined;
  #operation = '';
  #operands = '';
  /** What ends the in-stream data, while there is some. */
  #ends: string[] | undefined;
  #delimiterIsValue = false;
  #reader: Reader = { recordLength: RECORD_LENGTH, linkageEditor: layOutLinkageEditor };

  constructor(
    readonly cards: readonly Card[],
    readonly reporter: Reporter,
  ) {}

  run(): Card[] {
    for (let card = this.cards[this.#next++]; card; card = this.cards[this.#next++]) {
      const { text } = card;
      const isData = this.#ends ? !this.#endsData(card, this.#ends) : !text.startsWith('//') && !text.startsWith('/*');
      const isComment = !isData && text.startsWith('//*');
      checkCard(card, isComment, this.reporter);
      if (isData) this.#put(layOutData(card, this.#reader, this.reporter));
      else if (isComment) this.#put(layOutComment(card, '//* ', RECORD_LENGTH));
      else if (text.startsWith('//')) this.#statement(card);
      else this.#unbreakable(card, 'this card cannot be continued');
    }
    return this.#out;
  }

  #put(cards: Card[]): void {
    for (const card of cards) this.#out.push(card);
  }

  #endsData(card: Card, ends: string[]): boolean {
    const end = ends.find((each) => card.text.startsWith(each));
    if (end === undefined) return false;
    const isTheDelimiter = this.#delimiterIsValue && card.text === ends[0];
    if (!isTheDelimiter && refuseOpening(card, end, 'end the in-stream data', this.reporter)) return false;
    this.#ends = undefined;
    return true;
  }

  #unbreakable(card: Card, why: string): void {
    const limit = card.spans && !card.tabbed ? LAST_COLUMN : RECORD_LENGTH;
    if (card.text.length > limit) this.#put(overflow(card, limit, why, this.reporter));
    else this.#out.push(marked(card, card.mark?.character));
  }

  #statement(given: Card): void {
    if (this.#continues === 'comment' && given.text.startsWith('// ')) {
      this.#unbreakable(given, 'it continues a comment');
      if (!isMarked(this.#out.at(-1))) this.#finish();
      return;
    }
    if (given.text === '//') refuseNull(given, this.reporter);
    const isAsWritten = (!given.spans || given.tabbed) && given.text.length <= RECORD_LENGTH;
    let card = given;
    let shape = this.#shape(isAsWritten ? given.text.slice(0, LAST_COLUMN) : given.text);
    // A string that ran to column 71 in the skeleton no longer does, so it is joined up and laid out afresh.
    while (!isAsWritten && shape.operands.endsQuoted && (card !== given || card.text.length !== LAST_COLUMN)) {
      const next = this.#take(/^\/\/ {13}./);
      if (!next) break;
      card = joined(
        card,
        next.spans ? { ...cut(next, RESUME, next.text.length), mark: next.mark } : withinColumns(next),
      );
      shape = this.#shape(card.text);
    }
    const { operation, operands } = shape;
    const isCondition = operation === 'IF';
    if (card.spans && !isCondition) refuseBlank(card, operands.start, operands.end, this.reporter);
    if (isAsWritten || card.text.length <= LAST_COLUMN) this.#out.push(marked(card, card.mark?.character));
    else if (isCondition) this.#put(continueCondition(card, this.reporter));
    else {
      this.#continue(card, shape);
      return;
    }
    this.#advance(card, shape);
  }

  #continue(given: Card, givenShape: Shape): void {
    let [card, shape] = [given, givenShape];
    let cards = continueCard(card, shape);
    if (!cards && shape.first && shape.operation === 'DD') {
      const { end, commas } = shape.operands;
      const isAlone = end === card.text.length && commas.find(({ depth }) => depth === 0)?.at === end - 1;
      const next = isAlone ? this.#take(/^\/\/ +\S/) : undefined;
      if (next)
        card = joined(
          card,
          next.spans ? cut(next, next.text.slice(2).search(/\S/) + 2, next.text.length) : withinColumns(next, true),
        );
      card = withNextOperandFirst(card, this.#shape(card.text).operands) ?? card;
      shape = this.#shape(card.text);
      cards = continueCard(card, shape);
    }
    this.#put(
      cards ?? overflow(given, LAST_COLUMN, 'has no comma or string at which JCL could continue it', this.reporter),
    );
    this.#advance(card, shape);
  }

  #take(pattern: RegExp): Card | undefined {
    const card = this.cards[this.#next];
    if (!card || !pattern.test(card.text)) return undefined;
    this.#next++;
    checkCard(card, false, this.reporter);
    return card;
  }

  #shape(text: string): Shape {
    if (this.#continues && this.#continues !== 'comment' && text.startsWith('// ')) {
      const quoted = this.#continues === 'string';
      const operands = readOperands(text, quoted ? RESUME : text.slice(2).search(/\S|$/) + 2, quoted);
      return { operation: this.#operation, first: false, operands };
    }
    const [head = text, operation = ''] = HEAD.exec(text) ?? [];
    const operands = readOperands(WITHOUT_OPERANDS.has(operation) ? '' : text, head.length);
    return { operation, first: true, operands };
  }

  #advance(card: Card, { operation, first, operands }: Shape): void {
    const field = card.text.slice(operands.start, operands.end);
    this.#operation = operation;
    this.#operands = first ? field : this.#operands + field;
    if (first) this.#delimiterIsValue = false;
    const delimiter = field.indexOf('DLM=');
    if (delimiter >= 0)
      this.#delimiterIsValue =
        valuesIn(card, operands.start + delimiter + 4, operands.start + delimiter + 6).length > 0;
    if (operation === 'IF') this.#continues = /\bTHEN\b/.test(card.text) ? undefined : 'condition';
    else if (operands.endsQuoted) this.#continues = 'string';
    else if (field.endsWith(',')) this.#continues = 'operands';
    else if (
      isMarked(this.#out.at(-1)) &&
      this.cards[this.#next]?.text.startsWith('// ') &&
      !/^\/\/ +(DD|EXEC) /.test(this.cards[this.#next]?.text ?? '')
    )
      this.#continues = 'comment';
    else this.#finish();
  }

  #finish(): void {
    this.#continues = undefined;
    if (this.#operation === 'EXEC') {
      const program = /^PGM=([^,]+)/.exec(this.#operands)?.[1];
      this.#reader = {
        recordLength: RECORD_LENGTH,
        linkageEditor: layOutLinkageEditor,
        program,
        margin: marginOf(program),
      };
    }
    const kind = this.#operation === 'DD' ? /^(\*|DATA)(,|$)/.exec(this.#operands)?.[1] : undefined;
    if (!kind) return;
    const [, quoted, plain] = /,DLM=(?:'((?:[^']|'')+)'|([^,]+))/.exec(this.#operands) ?? [];
    const delimiter = quoted?.replaceAll("''", "'").replaceAll('&&', '&') ?? plain ?? '/*';
    this.#ends = kind === '*' ? [delimiter, '//'] : [delimiter];
  }
}

/** `//` alone ends the job, and the host skips the rest without a word. */
function refuseNull(card: Card, reporter: Reporter): void {
  const [blank] = valuesIn(card);
  if (blank?.value.text.trim() !== '') return;
  const message = `${blank.value.name ?? 'A value'} is blank, and so this card would end the job.`;
  reporter.among(
    'error',
    'unsafe-value',
    message,
    placesOf(card, blank.start, [blank]),
    'Leave the card out with {{#if}}.',
  );
}

function isMarked(card: Card | undefined): boolean {
  return card !== undefined && card.text.length > LAST_COLUMN && card.text[LAST_COLUMN] !== ' ';
}

/** The text of a continuation card that stands as written, without its mark and sequence field. */
function withinColumns(card: Card, skipBlanks = false): Card {
  const end = card.text.length > RECORD_LENGTH ? card.text.length : card.text.slice(0, LAST_COLUMN).trimEnd().length;
  const isFilled =
    !skipBlanks &&
    card.text.length >= LAST_COLUMN &&
    card.text.length <= RECORD_LENGTH &&
    readOperands(card.text.slice(0, LAST_COLUMN), RESUME, true).endsQuoted;
  return cut(card, skipBlanks ? card.text.slice(2).search(/\S/) + 2 : RESUME, isFilled ? LAST_COLUMN : end);
}
