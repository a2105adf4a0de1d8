import type { Checked, Finding } from '../../../model/checker.js';
import { didYouMean } from '../../../model/diagnostics/nearest.js';
import { scanOperands, unpairedParenthesis } from '../../../model/operands.js';
import { Findings, shown } from '../../shared/findings.js';
import { itemsOf, type Operand, splitOperands, withoutStrings, wordSet } from '../../shared/operands.js';
import { operationSpan, spanOf } from '../../shared/statement.js';
import { abbreviates } from '../read/commands.js';
import { readStatements } from '../read/index.js';
import type { SdfStatement } from '../read/statement.js';
import { findOperand, structureOf } from './operands.js';
import type { ProcedureHead, ProcedureParameter } from './parameters.js';
import { readHead } from './parameters.js';

const CALLS = wordSet('CALL-PROCEDURE INCLUDE-PROCEDURE ENTER-PROCEDURE CALL DO');

interface Procedure extends ProcedureHead {
  file: string;
  name: string;
  byName: Map<string, ProcedureParameter>;
}

/** Matches each call against the procedure among the files whose name the called name ends in. */
export function checkCalls(files: readonly Checked[]): Finding[] {
  const read = files.map(({ name, lines }) => ({ file: name, statements: readStatements(lines) }));
  const procedures = new Map<string, Procedure>();
  for (const { file, statements } of read) {
    const name = file.replace(/.*[/\\]/s, '').toUpperCase();
    const head = readHead(statements);
    if (!head) continue;
    const byName = new Map(head.parameters.map((parameter) => [parameter.name, parameter]));
    procedures.set(name, { ...head, file, name, byName });
  }
  return read.flatMap(({ file, statements }) => {
    const findings = new Findings(file);
    for (const statement of statements.filter(isSoundCall)) {
      const operands = splitOperands(statement.operands);
      const procedure = findProcedure(calledName(operands), procedures);
      const list = findOperand(operands, 'PROCEDURE-PARAMETERS', 1);
      const passed = list && !/^\*NO/i.test(list.value) ? itemsOf(list) : [];
      if (procedure) checkCall(statement, passed, procedure, findings);
    }
    return findings.sorted();
  });
}

function isSoundCall({ command, broken, operands }: SdfStatement): boolean {
  return CALLS.has(command) && !broken && unpairedParenthesis(scanOperands(operands)) === undefined;
}

/** The file, or the element in `*LIBRARY-ELEMENT(library,element)` or `library(element)`. */
function calledName(operands: readonly Operand[]): string {
  const source = findOperand(operands, 'FROM-FILE', 0) ?? findOperand(operands, 'NAME', -1);
  if (!source) return '';
  const inner = structureOf(source);
  const element = findOperand(inner, 'ELEMENT', source.value.startsWith('*') ? 1 : 0);
  return (element ?? source).value.replace(/\(.*/s, '').toUpperCase();
}

function findProcedure(called: string, procedures: ReadonlyMap<string, Procedure>): Procedure | undefined {
  const name = called.slice(-64);
  for (let start = 0; start < name.length; start++) {
    const found = start === 0 || /[.:)]/.test(name.charAt(start - 1)) ? procedures.get(name.slice(start)) : undefined;
    if (found) return found;
  }
  return undefined;
}

function checkCall(
  statement: SdfStatement,
  passed: readonly Operand[],
  procedure: Procedure,
  findings: Findings,
): void {
  const { name, parameters, byName, isStructured } = procedure;
  const place = ({ statement: head, operand }: ProcedureParameter) => {
    const { line, column } = spanOf(head, operand.start);
    return { file: procedure.file, line, column, message: 'It is declared here.' };
  };
  const given = new Set<ProcedureParameter>();
  let isComplete = true;
  for (const [position, operand] of passed.entries()) {
    const keyword = operand.keyword?.toUpperCase();
    // A parameter of the caller may stand for several operands.
    if ((keyword ?? operand.value).startsWith('&') && (keyword !== undefined || passed.length === 1))
      isComplete = false;
    if (keyword?.includes('&') || (keyword === undefined && operand.value === '')) continue;
    // A lost comma, which the check of the file reports, hides the next parameter in this one's value.
    if (withoutStrings(operand.value).includes('=')) isComplete = false;
    const parameter =
      keyword === undefined
        ? parameters[position]
        : (byName.get(keyword) ??
          (isStructured ? parameters.find((each) => abbreviates(keyword, each.name)) : undefined));
    if (!parameter) {
      const message =
        keyword === undefined
          ? `${name} takes ${parameters.length} parameters, and this is one more.`
          : `${name} has no parameter ${shown(keyword)}.`;
      findings.atKeyword('proc-call', statement, operand, message, {
        hint: () => keyword && didYouMean(keyword, byName.keys()),
      });
      isComplete = false;
    } else if (given.has(parameter))
      findings.atKeyword('proc-call', statement, operand, `${parameter.name} is passed twice.`, { unsure: true });
    else if (!isStructured && parameter.isPositional !== (keyword === undefined)) {
      const message = `${name} declares ${parameter.name} as a ${parameter.isPositional ? 'positional' : 'keyword'} parameter.`;
      findings.atKeyword('proc-call', statement, operand, message, { related: place(parameter), unsure: true });
    }
    if (parameter) given.add(parameter);
  }
  const missing = isComplete
    ? parameters.find((parameter) => !parameter.hasDefault && !given.has(parameter))
    : undefined;
  if (!missing) return;
  // The host asks for the value only where the procedure comes to use it.
  findings.add(
    'proc-call',
    operationSpan(statement),
    `The call gives no value for ${missing.name}, which has no default in ${name}.`,
    {
      hint: 'A batch job cannot ask for it.',
      related: place(missing),
      unsure: true,
    },
  );
}
