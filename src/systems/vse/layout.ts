import { type Card, cut, joined, valuesIn } from '../../model/card.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { layOutData, type Reader } from '../shared/layout/data.js';
import { checkCard, overflow, refuseBlank, refuseOpening } from '../shared/layout/faults.js';
import {
  continued,
  counting,
  LAST_COLUMN,
  marked,
  type Operands,
  RESUME,
  readOperands,
  sharedCards,
  shareOut,
} from '../shared/layout/operands.js';
import { layOutComment, wrap } from '../shared/layout/prose.js';

const RECORD_LENGTH = 80;
const POWER = '* $$';
/** The statements that job control lets continue. */
const CONTINUABLE = /^(ASSGN|DLBL|EXEC|LIBDEF|LIBDROP|LIBLIST|LIBSERV|PROC|PRTY|SETPARM|SETPRT|TLBL|VTAPE)$/;
/** Statements whose text has blanks in it. */
const FREE_TEXT = /^(IF|ON|PAUSE|PWR|JOB)$/;
/** The commands that need no `//`, as far as they follow a program's data in practice. */
const COMMAND = /^(ASSGN|CLOSE|DLBL|EXEC|EXTENT|GOTO|IF|LIBDEF|LIBDROP|MTC|ON|PAUSE|PWR|RESET|SET|SETPARM|TLBL|UPSI) /;
const MARKER = /^(\/[/*&+.]|\* \$\$)/;
const HEAD = /^(?:\* \$\$ +|\/\/ +)?(\S*) */;
const MARGINS: Record<string, number> = { ASMA90: 71, ASSEMBLY: 71, LNKEDT: 71, LIBR: 72, MSHP: 72, IDCAMS: 72 };

/** Job control itself reads the linkage editor's statements, which come before its EXEC. */
const JOB_CONTROL: Reader = { recordLength: RECORD_LENGTH, program: 'job control', margin: LAST_COLUMN };

function readerFor(operands: string): Reader | undefined {
  const program = /^(?:PGM=)?([\w$#@]*)(?![\w$#@=])/.exec(operands)?.[1];
  return program === 'LNKEDT' ? undefined : { recordLength: RECORD_LENGTH, program, margin: MARGINS[program ?? ''] };
}

export function isComment(card: string): boolean {
  return (card === '*' || card.startsWith('* ') || card.startsWith('/. C ')) && !card.startsWith(POWER);
}

export function layOut(cards: readonly Card[], reporter: Reporter): Card[] {
  return new Layout(cards, reporter).run();
}

/** Follows a job as POWER and job control would, so that each card is known for a statement, a comment or data. */
class Layout {
  readonly #out: Card[] = [];
  #next = 0;
  /** The statement that the next card continues. */
  #open: { operation: string; isPower: boolean; quoted: boolean } | undefined;
  /** The program that reads the cards after its EXEC. It may read several groups, each ended by `/*`. */
  #reader: Reader | undefined;
  #betweenGroups = false;

  constructor(
    readonly cards: readonly Card[],
    readonly reporter: Reporter,
  ) {}

  run(): Card[] {
    for (let card = this.cards[this.#next++]; card; card = this.cards[this.#next++]) {
      const marker = MARKER.exec(card.text)?.[0];
      const isData = !this.#open && this.#isData(card, marker);
      const isRemark = !this.#open && !isData && isComment(card.text);
      checkCard(card, isRemark, this.reporter);
      if (isData) {
        this.#betweenGroups = false;
        this.#put(layOutData(card, this.#reader ?? JOB_CONTROL, this.reporter));
      } else if (isRemark) this.#put(layOutComment(card, marker ? '/. C ' : '* ', card.spans ? 72 : RECORD_LENGTH));
      else this.#statement(card, marker);
    }
    return this.#out;
  }

  #put(cards: Card[]): void {
    for (const card of cards) this.#out.push(card);
  }

  #isData(card: Card, marker: string | undefined): boolean {
    const { text, data } = card;
    const isReading = data !== undefined || (this.#reader !== undefined && !this.#betweenGroups);
    if (marker) return isReading && refuseOpening(card, marker, 'end the in-stream data', this.reporter);
    if (data !== undefined || text.startsWith(' ')) return true;
    // A program need not read anything, and then the next step's banner follows its EXEC.
    if (isComment(text)) return isReading && !valuesIn(card).some(({ value }) => value.prose);
    return isReading || (this.#reader !== undefined && !COMMAND.test(text));
  }

  #statement(given: Card, marker: string | undefined): void {
    const isAsWritten = (!given.spans || given.tabbed) && given.text.length <= RECORD_LENGTH;
    const open = this.#open;
    const [head = '', word = ''] = HEAD.exec(given.text) ?? [];
    const { operation, isPower, quoted } = open ?? { operation: word, isPower: marker === POWER, quoted: false };
    const start = !open ? head.length : quoted ? RESUME : (/^(\* \$\$)? */.exec(given.text)?.[0].length ?? 0);
    const card = isAsWritten ? given : this.#joinString(given, start, quoted);
    const operands = readOperands(isAsWritten ? card.text.slice(0, LAST_COLUMN) : card.text, start, quoted);
    const hasOperands = marker === undefined || marker === '//' || isPower;
    if (card.spans && hasOperands && (isPower || !FREE_TEXT.test(operation)))
      refuseBlank(card, start, operands.end, this.reporter);
    if (isAsWritten || card.text.length <= LAST_COLUMN) this.#out.push(marked(card, card.mark?.character));
    else this.#put(this.#continue(card, operands, isPower ? POWER : '', operation));
    const isMarked = hasOperands && (card.mark ?? (isAsWritten && markOf(card)));
    const goesOn = isMarked && (operands.endsQuoted || card.text[operands.end - 1] === ',');
    this.#open = goesOn ? { operation, isPower, quoted: operands.endsQuoted } : undefined;
    if (open || isPower || marker === '/+') return;
    this.#betweenGroups = marker === '/*';
    if (marker !== '/*') this.#reader = operation === 'EXEC' ? readerFor(card.text.slice(start)) : undefined;
  }

  /** A string that ran to column 71 in the skeleton no longer does, so it is joined up and laid out afresh. */
  #joinString(first: Card, start: number, quoted: boolean): Card {
    let card = first;
    while (card.mark && readOperands(card.text, start, quoted).endsQuoted) {
      const next = this.cards[this.#next++];
      if (!next) break;
      const mark = next.spans ? next.mark : markOf(next);
      const end = next.spans ? next.text.length : mark ? LAST_COLUMN : next.text.slice(0, LAST_COLUMN).trimEnd().length;
      card = { ...joined(card, cut(next, RESUME, end)), mark };
    }
    return card;
  }

  #continue(card: Card, operands: Operands, prefix: string, operation: string): Card[] {
    const { start, end, startsQuoted } = operands;
    const isContinuable = prefix === POWER || CONTINUABLE.test(operation);
    const hasText = !prefix && FREE_TEXT.test(operation) && operation !== 'JOB';
    if (hasText || (end > LAST_COLUMN && !isContinuable))
      return overflow(card, LAST_COLUMN, `${operation} cannot be continued`, this.reporter);
    const head = cut(card, 0, start);
    const indents = this.#open || startsQuoted ? [start] : counting(start, start + 8);
    const shares = shareOut(card.text, operands, indents, [RESUME], true);
    if (!shares) return overflow(card, LAST_COLUMN, 'has no comma or string at which to continue it', this.reporter);
    const cards = continued(sharedCards(card, shares, head, prefix), 'C', card);
    if (end === card.text.length) return cards;
    // A comment card may stand neither within a continued statement nor between EXEC and its data.
    if (this.#open || prefix) return overflow(card, LAST_COLUMN, 'its comment cannot be continued', this.reporter);
    const comment = wrap(card, card.text.length - card.text.slice(end).trimStart().length, LAST_COLUMN, '* ', '* ');
    return operation === 'JOB' ? [...cards, ...comment] : [...comment, ...cards];
  }
}

/** The continuation mark of a card that stands as written. */
function markOf({ text }: Card): Card['mark'] {
  return text.charAt(LAST_COLUMN).trim() === '' ? undefined : { character: text.charAt(LAST_COLUMN), filled: true };
}
