import { didYouMean } from '../../../model/diagnostics/nearest.js';
import { type Findings, shown } from '../../shared/findings.js';
import { isQuoted, itemsOf, type Operand, splitOperands, unquote } from '../../shared/operands.js';
import { spanOf } from '../../shared/statement.js';
import type { SdfStatement } from '../read/statement.js';
import { findOperand, structureOf } from './operands.js';

export interface ProcedureParameter {
  name: string;
  hasDefault: boolean;
  /** A procedure that starts with BEGIN-PROCEDURE declares a parameter without `=` to be positional. */
  isPositional: boolean;
  statement: SdfStatement;
  operand: Operand;
}

/** What a procedure's head declares. */
export interface ProcedureHead {
  parameters: ProcedureParameter[];
  isStructured: boolean;
  /** The character that marks a parameter in data lines; without one they are passed on as they are. */
  escape: string | undefined;
}

/** Undefined if the head cannot be read. */
export function readHead(statements: readonly SdfStatement[]): ProcedureHead | undefined {
  const first = statements.find(({ kind }) => kind === 'command');
  if (!first || first.broken || first.command === 'LOGON' || first.command === 'SET-LOGON-PARAMETERS') return undefined;
  if (first.command !== 'BEGIN-PROCEDURE' && first.command !== 'PROCEDURE') return readDeclarations(statements);
  const operands = splitOperands(first.operands);
  const outer = findOperand(operands, 'PARAMETERS', 1);
  const inner = first.command === 'PROCEDURE' || !outer ? [] : structureOf(outer);
  // SDF lets the operands of a structure stand outside it.
  const find = (keyword: string, position: number): Operand | undefined =>
    findOperand(inner, keyword, position) ??
    findOperand(
      operands.filter((operand) => operand.keyword?.includes('-')),
      keyword,
      -1,
    );
  const list =
    first.command === 'PROCEDURE'
      ? operands.find(({ value }) => value.startsWith('('))
      : find('PROCEDURE-PARAMETERS', 0);
  const mark = (
    first.command === 'PROCEDURE' ? findOperand(operands, 'SUBDTA', -1) : find('ESCAPE-CHARACTER', 1)
  )?.value.toUpperCase();
  const parameters = (list ? itemsOf(list) : []).flatMap((operand) => {
    const name = (operand.keyword ?? operand.value).toUpperCase();
    if (!name.startsWith('&')) return [];
    const isPositional = operand.keyword === undefined;
    return {
      name: name.slice(1),
      hasDefault: !isPositional && operand.value !== '',
      isPositional,
      statement: first,
      operand,
    };
  });
  const isNone = mark === undefined || /^\*?NO(NE)?$/.test(mark);
  return { parameters, isStructured: false, escape: isNone ? undefined : unquote(mark.replace(/^C'/, "'")) };
}

function readDeclarations(statements: readonly SdfStatement[]): ProcedureHead | undefined {
  const parameters: ProcedureParameter[] = [];
  for (const statement of statements) {
    if (statement.command !== 'DECLARE-PARAMETER') continue;
    const operands = splitOperands(statement.operands);
    const names = findOperand(operands, 'NAME', 0);
    if (statement.broken || !names) return undefined;
    for (const operand of itemsOf(names)) {
      const initial =
        findOperand(structureOf(operand), 'INITIAL-VALUE', 0) ?? findOperand(operands, 'INITIAL-VALUE', -1);
      const hasDefault = initial !== undefined && (isQuoted(initial.value) || !/^\*(NONE|PROMPT)/i.test(initial.value));
      parameters.push({
        name: operand.value.replace(/\s*\(.*/s, '').toUpperCase(),
        hasDefault,
        isPositional: true,
        statement,
        operand,
      });
    }
  }
  return { parameters, isStructured: true, escape: undefined };
}

const USE = /&&|&([A-Z$#@][A-Z0-9$#@]*(?:-[A-Z0-9$#@]+)*)/gi;

/** Compares what a procedure that starts with BEGIN-PROCEDURE declares with what it uses. */
export function checkParameters(
  head: ProcedureHead,
  statements: readonly SdfStatement[],
  lines: readonly string[],
  findings: Findings,
): void {
  const names = new Set<string>();
  for (const { name, statement, operand } of head.parameters) {
    if (names.has(name))
      findings.atKeyword('duplicate-keyword', statement, operand, `The parameter ${shown(name)} is declared twice.`);
    names.add(name);
  }
  if (head.isStructured) return;
  const isDeclared = (use: string): boolean =>
    names.has(use.toUpperCase()) || names.has(use.toUpperCase().split('-')[0] ?? '');
  for (const statement of statements.slice(1)) {
    if (statement.kind === 'command' && statement.command !== 'REMARK' && statement.operands.includes('&')) {
      for (const { 0: use, 1: name, index } of statement.operands.matchAll(USE)) {
        if (name === undefined || isDeclared(name)) continue;
        findings.add(
          'procedure-parameter',
          spanOf(statement, index, index + use.length),
          `The procedure declares no parameter ${shown(use)}.`,
          {
            hint: () => didYouMean(name, names, 'Declare it in PROCEDURE-PARAMETERS, or write && for an ampersand.'),
          },
        );
      }
    }
    const { data } = statement;
    if (!data || head.escape !== undefined || names.size === 0) continue;
    for (let line = data.first; line <= data.last; line++) {
      for (const { 0: use, 1: name, index } of lines[line - 1]?.matchAll(USE) ?? []) {
        if (name === undefined || !isDeclared(name)) continue;
        findings.add(
          'procedure-parameter',
          { line, column: index + 1, length: use.length },
          `${shown(use)} is not replaced in data, because the procedure names no escape character.`,
          {
            hint: "Add ESCAPE-CHARACTER='&' behind PROCEDURE-PARAMETERS (ISP: SUBDTA=&).",
          },
        );
      }
    }
  }
}
