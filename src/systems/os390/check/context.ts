import type { RuleCode } from '../../../model/diagnostics/codes/rules.js';
import { didYouMean } from '../../../model/diagnostics/nearest.js';
import { either, type Findings, shown } from '../../shared/findings.js';
import { nameProblem } from '../../shared/names.js';
import { isNumberIn, itemsOf, type Operand } from '../../shared/operands.js';
import type { JclStatement } from '../read/statement.js';
import type { SymbolValues } from './symbols.js';

/** What a rule for one operand needs to know. */
export interface StatementContext {
  statement: JclStatement;
  findings: Findings;
  symbols: SymbolValues;
  /** A JOB statement comes before it in the file. */
  inJob: boolean;
  /** An empty value here may be meant to take away one that a procedure gives. */
  mayOverride: boolean;
}

export type ValueCheck = (operand: Operand, context: StatementContext) => void;

/** What a symbol stands for is not known here, so a value that holds one cannot be judged. */
export function isUnknown({ value }: Operand): boolean {
  return value === '' || value.includes('&');
}

export function reject(
  code: RuleCode,
  operand: Operand,
  { statement, findings }: StatementContext,
  message: string,
  hint?: string,
) {
  findings.atValue(code, statement, operand, message, { hint });
}

/** A subparameter as it was written, with its keyword if it has one. */
export function asPositional(operand: Operand): Operand {
  const { keyword, value, start, end } = operand;
  return keyword === undefined
    ? operand
    : { keyword: undefined, value: `${keyword}=${value}`, start, valueStart: start, end };
}

export function expectChoice(
  code: RuleCode,
  item: Operand | undefined,
  choices: ReadonlySet<string>,
  what: string,
  context: StatementContext,
): void {
  if (!item) return;
  const operand = asPositional(item);
  if (isUnknown(operand) || choices.has(operand.value)) return;
  const message = `${what} is ${either(choices)}, not ${shown(operand.value)}.`;
  context.findings.atValue(code, context.statement, operand, message, {
    hint: () => didYouMean(operand.value, choices),
  });
}

export function expectForm(
  code: RuleCode,
  item: Operand | undefined,
  form: RegExp,
  rule: string,
  context: StatementContext,
): void {
  if (!item) return;
  const operand = asPositional(item);
  if (!isUnknown(operand) && !form.test(operand.value)) {
    reject(code, operand, context, `${rule}, not ${shown(operand.value)}.`);
  }
}

export function expectNumber(
  code: RuleCode,
  item: Operand | undefined,
  most: number,
  what: string,
  context: StatementContext,
): void {
  const operand = item && asPositional(item);
  if (!operand || isUnknown(operand) || isNumberIn(operand.value, 0, most)) return;
  reject(code, operand, context, `${what} is a number up to ${most}, not ${shown(operand.value)}.`);
}

/** Tells whether a keyword has a value. Without one it is reported, unless it may be an override. */
export function expectValue(operand: Operand, { statement, findings, mayOverride }: StatementContext): boolean {
  if (operand.value !== '' && operand.value !== '()') return true;
  if (!mayOverride) {
    findings.atValue('empty-operand', statement, operand, `${operand.keyword} has no value.`, {
      hint: 'Give it one, or leave the keyword out.',
    });
  }
  return false;
}

export function expectName(operand: Operand, what: string, context: StatementContext, code: RuleCode = 'name'): void {
  const problem = isUnknown(operand) ? undefined : nameProblem(operand.value);
  if (problem) reject(code, operand, context, `The ${what} ${shown(operand.value)} ${problem}.`);
}

/** The subparameters, if there are no more than `most`. */
export function expectItems(
  code: RuleCode,
  operand: Operand,
  most: number,
  what: string,
  context: StatementContext,
): Operand[] {
  const items = itemsOf(operand);
  const extra = items.find((item, index) => index >= most && !isUnknown(item));
  if (!extra) return items;
  reject(code, asPositional(extra), context, `${what} takes at most ${most} subparameters.`);
  return [];
}
