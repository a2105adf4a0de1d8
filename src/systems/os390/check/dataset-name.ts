import type { RuleCode } from '../../../model/diagnostics/codes/rules.js';
import { shown } from '../../shared/findings.js';
import { characterProblem, nameProblem } from '../../shared/names.js';
import { isQuoted, type Operand, unquote } from '../../shared/operands.js';
import { spanOf } from '../../shared/statement.js';
import { reject, type StatementContext } from './context.js';

const LONGEST_NAME = 44;
const LONGEST_GENERATION_GROUP = 35;
const PLAIN_NAME = /^[A-Z$#@][A-Z0-9$#@-]{0,7}(\.[A-Z$#@][A-Z0-9$#@-]{0,7}){0,21}$/;

interface NameError {
  code: RuleCode;
  start: number;
  end: number;
  message: string;
}

export function checkDatasetName(operand: Operand, context: StatementContext): void {
  const { value, valueStart } = operand;
  if (value === '' || (value.length <= LONGEST_NAME && PLAIN_NAME.test(value))) return;
  if (value.startsWith('*.')) {
    checkReferenceForm(operand, context);
    return;
  }
  const problem = datasetError(value);
  if (problem) {
    const span = spanOf(context.statement, valueStart + problem.start, valueStart + problem.end);
    context.findings.add(problem.code, span, problem.message);
    return;
  }
  const resolved = context.symbols.substitute(value);
  // A symbol may hold further operands, or end them with a blank.
  const hidden = resolved === value || /^$|^\*|[, ]/.test(resolved) ? undefined : datasetError(resolved);
  if (hidden) reject(hidden.code, operand, context, hidden.message, `With its symbols set, it is ${shown(resolved)}.`);
}

/** `*.dd`, `*.step.dd` or `*.step.procstep.dd`. */
export function checkReferenceForm(operand: Operand, context: StatementContext): void {
  if (operand.value.includes('&')) return;
  const [star, ...names] = operand.value.split('.');
  if (star === '*' && names.length > 0 && names.length <= 3 && !names.some((name) => nameProblem(name))) return;
  const message = `A reference is *.dd, *.step.dd or *.step.procstep.dd, not ${shown(operand.value)}.`;
  reject('backward-reference', operand, context, message);
}

function datasetError(value: string): NameError | undefined {
  const problem = (message: string, end = value.length): NameError => ({
    code: 'dataset-name',
    start: 0,
    end,
    message,
  });
  if (isQuoted(value)) {
    // Apostrophes lift the rules on characters, as a foreign tape needs.
    const name = unquote(value).replace(/\([^()]*\)$/, '');
    return name.length > LONGEST_NAME && !name.includes('&') ? problem(tooLong(name, LONGEST_NAME)) : undefined;
  }
  const open = value.indexOf('(');
  const name = open < 0 ? value : value.slice(0, open);
  if (open >= 0 && !value.endsWith(')')) {
    return value.includes('&', open) ? undefined : problem(`Nothing may follow the parenthesis in ${shown(value)}.`);
  }
  const member = open < 0 ? undefined : value.slice(open + 1, -1);
  const isGeneration = member !== undefined && /^[+-]?\d+$/.test(member);
  if (name.startsWith('&&') && !name.includes('&', 2)) {
    const reason = nameProblem(name.slice(2).replaceAll('-', 'X'));
    if (reason) return problem(`The temporary name ${shown(name.slice(2))} ${reason}.`, name.length);
  } else {
    const limit = isGeneration ? LONGEST_GENERATION_GROUP : LONGEST_NAME;
    if (name.length > limit && !name.includes('&')) return problem(tooLong(name, limit), name.length);
    const qualifier = qualifierError(name);
    if (qualifier) return qualifier;
  }
  const message = member === undefined ? undefined : memberProblem(member, isGeneration);
  return message ? { code: 'member-name', start: open + 1, end: value.length - 1, message } : undefined;
}

function tooLong(name: string, limit: number): string {
  const what = limit === LONGEST_NAME ? 'data set name' : 'name of the generation group';
  return `The ${what} ${shown(name)} has ${name.length} characters; the limit is ${limit}.`;
}

function qualifierError(name: string): NameError | undefined {
  let start = 0;
  let followsSymbol = false;
  for (const qualifier of name.split('.')) {
    const hasSymbol = qualifier.includes('&');
    // The period after a symbol only ends the symbol, so what follows it belongs to the same qualifier.
    const reason = hasSymbol ? undefined : qualifierProblem(qualifier, followsSymbol);
    if (reason) {
      const subject = qualifier === '' ? 'A qualifier' : `The qualifier ${shown(qualifier)}`;
      const message = `${subject} of ${shown(name)} ${reason}.`;
      return { code: 'dataset-name', start, end: start + qualifier.length, message };
    }
    followsSymbol = hasSymbol;
    start += qualifier.length + 1;
  }
  return undefined;
}

function qualifierProblem(qualifier: string, isTail: boolean): string | undefined {
  if (qualifier.length > 8) return `has ${qualifier.length} characters; the limit is 8`;
  // The brace is X'C0', which the host allows.
  const foreign = /[^A-Z0-9$#@£§{-]/.exec(qualifier)?.[0];
  if (foreign !== undefined) return characterProblem(foreign);
  if (isTail) return undefined;
  if (qualifier === '') return 'is empty';
  return /^[\d-]/.test(qualifier) ? 'must start with a letter or one of $ # @' : undefined;
}

function memberProblem(member: string, isGeneration: boolean): string | undefined {
  if (member.includes('&')) return undefined;
  if (isGeneration) {
    const isValid = Math.abs(Number(member)) <= 255 && (/^[+-]/.test(member) || Number(member) === 0);
    return isValid ? undefined : `A relative generation is 0, +n or -n up to 255, not ${shown(member)}.`;
  }
  const reason = nameProblem(member.replace(/(?<!^)[{-]/g, 'X'));
  return reason && `The member name ${member === '' ? '' : `${shown(member)} `}${reason}.`;
}
