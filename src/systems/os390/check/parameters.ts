import { didYouMean } from '../../../model/diagnostics/nearest.js';
import { shown } from '../../shared/findings.js';
import { nameProblem } from '../../shared/names.js';
import { isList, isQuoted, type Operand, unquote, wordSet } from '../../shared/operands.js';
import { operationSpan } from '../../shared/statement.js';
import { CONFLICTS, ENDEVOR_KEYWORDS, EXEC_KEYWORDS, KEYWORDS, SYNONYMS } from '../read/keywords.js';
import { expectName, expectValue, reject, type StatementContext } from './context.js';
import { checkSeparation } from './separation.js';
import { VALUE_CHECKS } from './values.js';

const DD_POSITIONALS = wordSet('* DATA DUMMY DYNAM NULLOVRD');
const NEED_OPERANDS = wordSet('EXEC SET INCLUDE JCLLIB EXPORT COMMAND');

/** The procedure that an EXEC statement calls, if it calls one. */
export function calledProcedure(operands: readonly Operand[]): Operand | undefined {
  const [first] = operands;
  if (first && first.keyword === undefined) return first;
  return operands.find(({ keyword }) => keyword === 'PROC');
}

export function checkParameters(operands: readonly Operand[], context: StatementContext): void {
  const { statement, findings } = context;
  const { operation } = statement;
  if (operands.length === 0 && NEED_OPERANDS.has(operation)) {
    findings.add('missing-operand', operationSpan(statement), `${operation} has no operands.`);
    return;
  }
  const isCall = operation === 'EXEC' && calledProcedure(operands) !== undefined;
  const takesSymbols = isCall || operation === 'SET' || operation === 'PROC';
  const known = KEYWORDS.get(operation);
  if (!known && !takesSymbols) return;
  const seen = new Map<string, Operand>();
  let position = 0;
  for (const operand of operands) {
    if (operand.keyword === undefined) {
      checkPositional(operand, seen.size > 0 ? -1 : position++, context);
      continue;
    }
    if (operand.keyword.includes('&')) continue;
    const keyword = SYNONYMS.get(operand.keyword) ?? operand.keyword;
    const base = isCall && keyword.includes('.') ? keyword.slice(0, keyword.indexOf('.')) : keyword;
    const isKnown = known?.has(base) === true;
    if (seen.has(keyword) && operation !== 'SET') {
      findings.atKeyword('duplicate-keyword', statement, operand, `${shown(keyword)} is coded twice.`, {
        unsure: takesSymbols,
      });
    }
    seen.set(keyword, operand);
    if (isKnown) checkValue(operand, base, context);
    else if (takesSymbols && base === keyword) checkSymbol(operand, context);
    else rejectKeyword(operand, base, known ?? EXEC_KEYWORDS, context);
    if (isKnown && base !== keyword) checkProcedureStep(operand, base, context);
  }
  if (seen.size > 1) checkConflicts(seen, context);
  if (statement.data) checkInStream(seen, context);
  if (operation === 'EXEC') checkExec(operands, seen, isCall, context);
}

function rejectKeyword(operand: Operand, keyword: string, known: ReadonlySet<string>, context: StatementContext): void {
  const { statement, findings } = context;
  if (!context.inJob && ENDEVOR_KEYWORDS.has(keyword)) {
    findings.atKeyword('keyword', statement, operand, `${keyword} is valid only in a processor of Endevor.`, {
      unsure: true,
    });
    return;
  }
  const message =
    keyword === '' ? 'No keyword stands before this =.' : `${statement.operation} has no keyword ${shown(keyword)}.`;
  findings.atKeyword('keyword', statement, operand, message, {
    hint: () => {
      if (known.has(keyword.split('.')[0] ?? '')) return 'Only a procedure call can name a step after a keyword.';
      return didYouMean(keyword, known);
    },
  });
}

function checkProcedureStep(operand: Operand, base: string, { statement, findings }: StatementContext): void {
  const step = operand.keyword?.slice(base.length + 1) ?? '';
  const problem = nameProblem(step);
  if (problem) findings.atKeyword('name', statement, operand, `The step name after ${base} ${problem}.`);
}

function checkValue(operand: Operand, keyword: string, context: StatementContext): void {
  if (operand.value === '' && /^(PGM|PROC|MEMBER|ORDER)$/.test(keyword)) {
    reject('missing-operand', operand, context, `${keyword} has no value.`);
  } else if ((keyword === 'PARM' || expectValue(operand, context)) && checkSeparation(operand, context)) {
    VALUE_CHECKS.get(context.statement.operation)?.get(keyword)?.(operand, context);
  }
}

function checkSymbol(operand: Operand, context: StatementContext): void {
  const { statement, findings } = context;
  const { keyword = '', value } = operand;
  const problem = nameProblem(keyword);
  if (problem) findings.atKeyword('name', statement, operand, `The symbol ${shown(keyword)} ${problem}.`);
  else if (checkSeparation(operand, context, true) && /^[^'(]*=/.test(value)) {
    findings.atValue('missing-comma', statement, operand, `The value of ${keyword} holds an equals sign.`, {
      hint: 'Put a comma before the next symbol, or the value in apostrophes.',
      unsure: true,
    });
  }
}

/** `position` is -1 behind a keyword. */
function checkPositional(operand: Operand, position: number, context: StatementContext): void {
  const { statement, findings } = context;
  const { operation } = statement;
  const { value } = operand;
  if (value.startsWith('&')) return;
  const isJob = operation === 'JOB' || operation === 'JOBGROUP';
  if (value === '' && position >= 0 && operation !== 'EXEC') return;
  if (isJob && position >= 0 && position < 2) checkJobField(operand, position, context);
  else if (operation === 'EXEC' && position === 0 && value !== '') expectName(operand, 'procedure name', context);
  else if (operation === 'DD' && position === 0 && DD_POSITIONALS.has(value)) return;
  else if (value === '') findings.atValue('positional', statement, operand, 'This comma has no operand before it.');
  else if (operation === 'PROC' && position === 0) {
    findings.atValue('positional', statement, operand, 'PROC takes SYMBOL=value, and a comment only behind one.', {
      unsure: true,
    });
  } else {
    const isLate = operation === 'DD' && DD_POSITIONALS.has(value);
    const message = isLate
      ? `${value} must be the first operand.`
      : `${operation} expects KEYWORD=value, not ${shown(value)}.`;
    findings.atValue('positional', statement, operand, message, {
      hint: () =>
        operation === 'DD' && position === 0
          ? didYouMean(value, DD_POSITIONALS)
          : 'Several subparameters go in parentheses, and text with commas in apostrophes.',
    });
  }
}

function checkJobField(operand: Operand, position: number, context: StatementContext): void {
  const { value } = operand;
  if (!checkSeparation(operand, context)) return;
  const [what, limit] = position === 0 ? ['The accounting information', 143] : ["The programmer's name", 20];
  const { length } = isList(value) ? value.slice(1, -1) : unquote(value);
  if (length > limit && !value.includes('&')) {
    reject('job-field', operand, context, `${what} has ${length} characters; the limit is ${limit}.`);
  } else if (!isQuoted(value) && !isList(value) && value.includes("'")) {
    reject(
      'job-field',
      operand,
      context,
      `${what} holds an apostrophe, but does not stand in apostrophes.`,
      'A comma may be missing.',
    );
  }
}

function checkConflicts(seen: ReadonlyMap<string, Operand>, { statement, findings }: StatementContext): void {
  for (const [one, other] of CONFLICTS) {
    const first = seen.get(one);
    const second = first && seen.get(other);
    if (!first?.value || !second?.value || statement.operation === 'SET' || statement.operation === 'PROC') continue;
    if (!KEYWORDS.get(statement.operation)?.has(one)) continue;
    const later = first.start > second.start ? first : second;
    findings.atKeyword('conflict', statement, later, `${one} and ${other} exclude each other.`);
  }
}

function checkInStream(seen: ReadonlyMap<string, Operand>, { statement, findings }: StatementContext): void {
  const operand = seen.get('SYSOUT') ?? seen.get('DISP');
  if (operand?.value) findings.atKeyword('conflict', statement, operand, `In-stream data takes no ${operand.keyword}.`);
}

function checkExec(
  operands: readonly Operand[],
  seen: ReadonlyMap<string, Operand>,
  isCall: boolean,
  context: StatementContext,
) {
  const { statement, findings } = context;
  const [first] = operands;
  const program = seen.get('PGM');
  if (!first || first.keyword?.includes('&')) return;
  if (isCall && program && first.keyword === undefined && !first.value.includes('&')) {
    findings.atKeyword('conflict', statement, program, 'A step runs a program or calls a procedure, not both.');
  } else if (!isCall && !program && EXEC_KEYWORDS.has(first.keyword ?? '')) {
    findings.add('missing-operand', operationSpan(statement), 'EXEC names no program and no procedure.', {
      hint: 'Start with PGM=name or the name of a procedure.',
    });
  } else if (program && first.keyword !== 'PGM' && !isCall) {
    findings.atKeyword('positional', statement, program, 'PGM must be the first operand.');
  }
}
