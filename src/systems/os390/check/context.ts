import type { RuleCode } from '../../../model/diagnostics/codes/rules.js';
import { didYouMean } from '../../../model/diagnostics/nearest.js';
import { either, type Findings, shown } from '../../shared/findings.js';
import { nameFault } from '../../shared/names.js';
import { isNumberIn, itemsOf, type Operand } from '../../shared/operands.js';
import type { Statement } from './statement.js';
import type { Symbols } from './symbols.js';

/** What a rule for one operand needs to know. */
export interface Context {
  statement: Statement;
  findings: Findings;
  symbols: Symbols;
  /** A JOB statement comes before it in the file. */
  inJob: boolean;
  /** An empty value here may be meant to take away one that a procedure gives. */
  mayOverride: boolean;
}

export type ValueRule = (operand: Operand, context: Context) => void;

/** What a symbol stands for is not known here, so a value that holds one cannot be judged. */
export function isOpen({ value }: Operand): boolean {
  return value === '' || value.includes('&');
}

export function reject(
  code: RuleCode,
  operand: Operand,
  { statement, findings }: Context,
  message: string,
  hint?: string,
) {
  findings.atValue(code, statement, operand, message, { hint });
}

/** A subparameter as it was written, with its keyword if it has one. */
export function whole(operand: Operand): Operand {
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
  context: Context,
): void {
  if (!item) return;
  const operand = whole(item);
  if (isOpen(operand) || choices.has(operand.value)) return;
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
  context: Context,
): void {
  if (!item) return;
  const operand = whole(item);
  if (!isOpen(operand) && !form.test(operand.value)) {
    reject(code, operand, context, `${rule}, not ${shown(operand.value)}.`);
  }
}

export function expectNumber(
  code: RuleCode,
  item: Operand | undefined,
  most: number,
  what: string,
  context: Context,
): void {
  const operand = item && whole(item);
  if (!operand || isOpen(operand) || isNumberIn(operand.value, 0, most)) return;
  reject(code, operand, context, `${what} is a number up to ${most}, not ${shown(operand.value)}.`);
}

/** Tells whether a keyword has a value. Without one it is reported, unless it may be an override. */
export function expectValue(operand: Operand, { statement, findings, mayOverride }: Context): boolean {
  if (operand.value !== '' && operand.value !== '()') return true;
  if (!mayOverride) {
    findings.atValue('empty-operand', statement, operand, `${operand.keyword} has no value.`, {
      hint: 'Give it one, or leave the keyword out.',
    });
  }
  return false;
}

export function expectName(operand: Operand, what: string, context: Context, code: RuleCode = 'name'): void {
  const fault = isOpen(operand) ? undefined : nameFault(operand.value);
  if (fault) reject(code, operand, context, `The ${what} ${shown(operand.value)} ${fault}.`);
}

/** The subparameters, if there are no more than `most`. */
export function expectItems(code: RuleCode, operand: Operand, most: number, what: string, context: Context): Operand[] {
  const items = itemsOf(operand);
  const extra = items.find((item, index) => index >= most && !isOpen(item));
  if (!extra) return items;
  reject(code, whole(extra), context, `${what} takes at most ${most} subparameters.`);
  return [];
}
