import type { RuleCode } from '../../model/diagnostics/codes/rules.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { scanOperands, unpairedParenthesis } from '../../model/operands.js';
import type { BaseStatement } from '../../model/statement.js';
import { type Advice, type Findings, nameMessage, shown, tooLong } from './findings.js';
import { type Operand, unquote } from './operands.js';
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

  rejectChoice(code: RuleCode, operand: Operand, choices: ReadonlySet<string>, what: string): void {
    const message = `${what} is ${either(choices)}, not ${shown(operand.value)}.`;
    this.reject(code, operand, message, { hint: () => didYouMean(operand.value, choices) });
  }

  /** Reports what follows index `at` of a value without a comma, and tells whether the value ends there. */
  endsAt({ value, valueStart, end }: Operand, at: number, advice?: Advice): boolean {
    // A symbol may bring the comma along.
    if (at <= 0 || at >= value.length || value[at] === '&') return true;
    this.rejectText(
      'missing-comma',
      valueStart + at,
      end,
      `A comma is missing before ${shown(value.slice(at))}.`,
      advice,
    );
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
function either(choices: Iterable<string>): string {
  const all = [...choices];
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} or ${all.at(-1)}`;
}
