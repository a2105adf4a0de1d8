import type { RuleCode } from '../../../model/diagnostics/codes/rules.js';
import { type Findings, shown, typoHint } from '../../shared/findings.js';
import { nameProblem } from '../../shared/names.js';
import { isGiven, itemsOf, type Operand } from '../../shared/operands.js';
import { StatementChecks } from '../../shared/statement-checks.js';
import type { JclStatement } from '../read/statement.js';
import type { SymbolValues } from './symbols.js';

export type ValueCheck = (operand: Operand, expect: JclChecks) => void;

/** A subparameter as it was written: a keyword counts as part of the value. */
export function asPositional(operand: Operand): Operand {
  const { keyword, value, start, end } = operand;
  if (keyword === undefined) return operand;
  return { keyword: undefined, value: `${keyword}=${value}`, start, valueStart: start, end };
}

interface Surroundings {
  symbols: SymbolValues;
  /** A JOB statement comes before it in the file. */
  inJob: boolean;
  /** It is an EXEC that calls a procedure. */
  isCall: boolean;
  /** An empty value here may be meant to take away one that a procedure gives. */
  mayOverride: boolean;
}

/** Checks on the operands of one statement. Each passes over an operand that is left out or holds a symbol. */
export class JclChecks extends StatementChecks<JclStatement> {
  constructor(
    statement: JclStatement,
    findings: Findings,
    readonly surroundings: Surroundings,
  ) {
    super(statement, findings);
  }

  protected override toJudge(item: Operand | undefined): Operand | undefined {
    return super.toJudge(item && asPositional(item));
  }

  /** Tells whether a keyword has a value. Without one it is reported, unless it may be an override. */
  value(operand: Operand): boolean {
    if (operand.value !== '' && operand.value !== '()') return true;
    const hint = 'Give it one, or leave the keyword out.';
    if (!this.surroundings.mayOverride)
      this.reject('empty-operand', operand, `${operand.keyword} has no value.`, { hint });
    return false;
  }

  name(operand: Operand, what: string): void {
    const problem = isGiven(operand) && nameProblem(operand.value);
    if (problem) this.reject('name', operand, `The ${what} ${shown(operand.value)} ${problem}.`);
  }

  /** The subparameters, if there are no more than `most`. */
  items(code: RuleCode, operand: Operand, most: number, what: string): Operand[] {
    const items = itemsOf(operand);
    const extra = items.slice(most).find(isGiven);
    if (extra) this.reject(code, asPositional(extra), `${what} takes at most ${most} subparameters.`);
    return extra ? [] : items;
  }

  rejectSubparameter(code: RuleCode, item: Operand, parent: string, known: Iterable<string>): void {
    const { keyword = '' } = item;
    const hint = typoHint(keyword, known);
    this.rejectKeyword(code, item, `${parent} has no subparameter ${shown(keyword)}.`, { hint });
  }
}
