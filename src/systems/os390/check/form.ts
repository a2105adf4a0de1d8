import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { CardRange } from '../../../model/statement.js';
import { type Findings, shown } from '../../shared/findings.js';
import { nameProblem } from '../../shared/names.js';
import { withoutStrings, wordSet } from '../../shared/operands.js';
import { operationSpan, spanOf } from '../../shared/statement.js';
import { JES2_STATEMENTS, OPERATIONS, OPERATOR_COMMANDS, TAKE_CONDITIONS } from '../read/keywords.js';
import { type JclStatement, nameSpan } from '../read/statement.js';
import type { JclChecks } from './expect.js';

const NEED_A_NAME = wordSet('JOB OUTPUT CNTL JOBGROUP GJOB JOBSET SJOB');
/** These may override a procedure's statement, as `procstep.name`. */
const QUALIFIED = wordSet('DD OUTPUT CNTL');
/** How templates mark what is to be filled in: `<X>`, `@X_Y@`, `{{X}}`, `[X]`, `??` and `__X__`. */
const TEMPLATE =
  /<[^<>\s]{1,60}(?:>|$)|@[A-Z0-9]{1,30}_\w{1,30}@|\$?\{\{?[^{}]{0,80}\}?\}|\[[\w .-]{1,60}\]|\?{2,}|__\w{1,40}__/;
/** Schedulers such as Control-M and OPC fill these in when they submit a job. */
const SCHEDULER_VARIABLE = /%%?[\w$#@]{1,40}|\?[A-Z]\w{0,40}/;

/** Checks all that a statement of any kind must obey, and tells whether its operands are fit to be read. */
export function checkForm(expect: JclChecks, lines: readonly string[]): boolean {
  const { statement, findings } = expect;
  if (!checkOperation(statement, findings)) return false;
  checkName(statement, findings);
  checkTabs(statement, lines, findings);
  return !statement.broken && checkCharacters(statement, findings) && expect.pairedParentheses();
}

function checkOperation(statement: JclStatement, findings: Findings): boolean {
  const { name, operation } = statement;
  if (OPERATIONS.has(operation)) return true;
  if (name === '' && OPERATOR_COMMANDS.has(operation)) return false;
  const template = TEMPLATE.exec(`${name} ${operation}`)?.[0];
  const variable = SCHEDULER_VARIABLE.exec(`${name} ${operation}`)?.[0];
  const span = operation === '' ? nameSpan(statement) : operationSpan(statement);
  if (template ?? variable) reportPlaceholder(template ?? variable ?? '', span, !template, findings);
  else if (OPERATIONS.has(name)) {
    findings.add('operation', nameSpan(statement), `${name} stands in column 3, so it is read as a name.`, {
      hint: 'Put a blank after the //.',
    });
  } else if (operation === '') findings.add('operation', span, `No operation follows the name ${shown(name)}.`);
  else {
    findings.add('operation', span, `${shown(operation)} is no JCL operation.`, {
      hint: () =>
        didYouMean(operation, OPERATIONS, 'A statement is //name operation operands; a comment starts with //*.'),
      unsure: operation.includes('&'),
    });
  }
  return false;
}

function checkName(statement: JclStatement, findings: Findings): void {
  const { name, operation } = statement;

  if (name === '') {
    if (NEED_A_NAME.has(operation)) findings.add('name', nameSpan(statement), `${operation} needs a name in column 3.`);
    return;
  }
  const template = TEMPLATE.exec(name)?.[0];
  const variable = SCHEDULER_VARIABLE.exec(name)?.[0] ?? /&[A-Z]\w*/.exec(name)?.[0];
  if (template ?? variable) {
    reportPlaceholder(template ?? variable ?? '', nameSpan(statement), !template, findings);
    return;
  }
  const period = QUALIFIED.has(operation) ? name.indexOf('.') : -1;
  let column = 3;
  for (const part of period < 0 ? [name] : [name.slice(0, period), name.slice(period + 1)]) {
    const problem = nameProblem(part);
    const span = { line: statement.first, column, length: Math.max(1, part.length) };
    if (problem)
      findings.add('name', span, part === '' ? `A part of ${name} is empty.` : `The name ${part} ${problem}.`);
    column += part.length + 1;
  }
}

function checkTabs({ pieces, operands }: JclStatement, lines: readonly string[], findings: Findings): void {
  for (const [index, { line, column, offset }] of pieces.entries()) {
    const tab = lines[line - 1]?.indexOf('\t') ?? -1;
    if (tab < 0 || tab >= column + (pieces[index + 1]?.offset ?? operands.length) - offset) continue;
    findings.add('character', { line, column: tab + 1, length: 1 }, 'The host does not take a tab for a blank.', {
      hint: 'Replace it with blanks.',
      unsure: tab >= column,
    });
  }
}

function checkCharacters(statement: JclStatement, findings: Findings): boolean {
  const { operation } = statement;
  const syntax = withoutStrings(statement.operands);
  const template = operation === 'IF' || TAKE_CONDITIONS.has(operation) ? null : TEMPLATE.exec(syntax);
  const match = template ?? SCHEDULER_VARIABLE.exec(syntax);
  if (match) {
    reportPlaceholder(match[0], spanOf(statement, match.index, match.index + match[0].length), !template, findings);
    return false;
  }
  const at = syntax.search(/[‘’“”„–—]/);
  if (at < 0) return true;
  findings.add('character', spanOf(statement, at), `JCL has no character ${syntax[at]}.`, {
    hint: "A word processor may have put it in place of ' or -.",
  });
  return false;
}

function reportPlaceholder(text: string, span: CardRange, isVariable: boolean, findings: Findings): void {
  const message = isVariable
    ? `${text} is no JCL; a scheduler must replace it before the job is submitted.`
    : `${shown(text)} is a placeholder that was never filled in.`;
  findings.add('placeholder', span, message, { unsure: isVariable });
}

export function checkJesStatement(statement: JclStatement, findings: Findings): void {
  const { operation } = statement;
  // JES2 takes /*$ as a command, and a row of stars or text as a delimiter. Only what looks like an operation is reported.
  if (JES2_STATEMENTS.has(operation) || !/^[A-Z]{4,9}$/.test(operation)) return;
  findings.add('jes-statement', operationSpan(statement), `/*${operation} is no JES2 statement.`, {
    hint: () => didYouMean(operation, JES2_STATEMENTS, 'A comment starts with //*.'),
  });
}
