import type { RuleCode } from '../../model/diagnostics/codes/rules.js';
import { scanOperands, unpairedParenthesis } from '../../model/operands.js';
import type { BaseStatement } from '../../model/statement.js';
import { type Advice, type Findings, nameMessage, shown, tooLong, typoHint } from './findings.js';
import { isGiven, isNumberIn, type Operand, unquote } from './operands.js';
import { keywordSpan, spanOf } from './statement.js';

/** Reports errors in one statement. Each system adds the checks that its operands share. */
export class StatementChecks<Statement extends BaseStatement> {
  constructor(
    readonly statement: Statement,
    readonly findings: Findings,
  ) {}

  /** Points at an operand's value, or at all of it where the value is empty. */
  reject(code: RuleCode, operand: Operand, message: string, advice?: Advice): void {
    this.rejectText(code, operand.value === '' ? operand.start : operand.valueStart, operand.end, message, advice);
  }

  rejectKeyword(code: RuleCode, operand: Operand, message: string, advice?: Advice): void {
    this.findings.add(code, keywordSpan(this.statement, operand), message, advice);
  }

  /** Points at the joined operands from `start` to `end`. */
  rejectText(code: RuleCode, start: number, end: number, message: string, advice?: Advice): void {
    this.findings.add(code, spanOf(this.statement, start, end), message, advice);
  }

  rejectOperation(code: RuleCode, message: string, advice?: Advice): void {
    this.findings.addAt(this.statement, code, message, advice);
  }

  /** Says which rule a value breaks: `A class is one letter, not AB.` */
  rejectValue(code: RuleCode, operand: Operand, rule: string, advice?: Advice): void {
    this.reject(code, operand, `${rule}, not ${shown(operand.value)}.`, advice);
  }

  /** What `choice`, `form` and `number` look at. They pass over an operand that is left out or holds a symbol. */
  protected toJudge(item: Operand | undefined): Operand | undefined {
    return isGiven(item) ? item : undefined;
  }

  choice(code: RuleCode, item: Operand | undefined, choices: readonly string[], what: string): void {
    const operand = this.toJudge(item);
    if (!operand || choices.includes(operand.value)) return;
    this.rejectValue(code, operand, `${what} is ${either(choices)}`, { hint: typoHint(operand.value, choices) });
  }

  form(code: RuleCode, item: Operand | undefined, pattern: RegExp, rule: string, advice?: Advice): void {
    const operand = this.toJudge(item);
    if (operand && !pattern.test(operand.value)) this.rejectValue(code, operand, rule, advice);
  }

  number(code: RuleCode, item: Operand | undefined, most: number, what: string): void {
    const operand = this.toJudge(item);
    if (!operand || isNumberIn(operand.value, 0, most)) return;
    this.rejectValue(code, operand, `${what} is a number up to ${most}`);
  }

  /** Reports what follows index `at` of a value without a comma, and tells whether the value ends there. */
  endsAt({ value, valueStart, end }: Operand, at: number, advice?: Advice): boolean {
    // A symbol may bring the comma along.
    if (at <= 0 || at >= value.length || value[at] === '&') return true;
    const message = `A comma is missing before ${shown(value.slice(at))}.`;
    this.rejectText('missing-comma', valueStart + at, end, message, advice);
    return false;
  }

  /** Reports a volume serial that is too long, and tells whether it fits. */
  volumeLength(serial: Operand): boolean {
    const { length } = unquote(serial.value);
    if (length > 6) this.reject('volume', serial, nameMessage('volume serial', serial.value, tooLong(length, 6)));
    return length <= 6;
  }

  /** Reports a parenthesis without a partner, and tells whether all are paired. */
  pairedParentheses(): boolean {
    const { operands } = this.statement;
    const at = unpairedParenthesis(scanOperands(operands));
    if (at === undefined) return true;
    const message = operands[at] === '(' ? 'This parenthesis is never closed.' : 'This parenthesis closes nothing.';
    this.rejectText('parenthesis', at, at + 1, message);
    return false;
  }
}

/** `A, B or C`. */
function either(choices: readonly string[]): string {
  return choices.length < 2 ? choices.join('') : `${choices.slice(0, -1).join(', ')} or ${choices.at(-1)}`;
}
