import type { RuleCode } from '../../model/diagnostics/codes/rules.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import { scanOperands, unpairedParenthesis } from '../../model/operands.js';
import type { BaseStatement } from '../../model/statement.js';
import type { Advice } from './findings.js';
import { type Findings, shown } from './findings.js';
import type { Operand } from './operands.js';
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
