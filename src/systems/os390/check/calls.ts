import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { CardRange } from '../../../model/statement.js';
import { spanOf } from '../../shared/field.js';
import type { Operand } from '../../shared/operands.js';
import { EXEC_KEYWORDS } from './keywords.js';
import type { Scope } from './scope.js';
import type { Statement } from './statement.js';

/** Compares an EXEC statement with the in-stream procedure that it calls. */
export function checkCall(statement: Statement, operands: readonly Operand[], procedure: Scope): void {
  if (procedure.isPartial) return;
  for (const operand of operands) {
    const [keyword = '', step] = operand.keyword?.split('.') ?? [];
    if (step !== undefined) {
      expectProcedureStep(
        procedure,
        step,
        spanOf(statement, operand.start + keyword.length + 1, operand.valueStart - 1),
      );
      continue;
    }
    const isSymbol = /^[A-Z0-9$#@]{1,8}$/.test(keyword) && !EXEC_KEYWORDS.has(keyword);
    if (!isSymbol || procedure.symbols.has(keyword) || procedure.hasCalls) continue;
    procedure.findings.atKeyword(
      'proc-call',
      statement,
      operand,
      `${procedure.opening?.name} uses no symbol ${keyword}.`,
      {
        hint: () => didYouMean(keyword, [...procedure.symbols, ...EXEC_KEYWORDS]),
        // The symbol may be exported to in-stream data.
        unsure: true,
      },
    );
  }
}

export function expectProcedureStep(procedure: Scope, step: string, span: CardRange): void {
  if (procedure.steps.has(step) || procedure.isPartial || step.includes('&')) return;
  procedure.findings.add('proc-call', span, `The procedure ${procedure.opening?.name} has no step ${step}.`, {
    hint: () => didYouMean(step, procedure.steps.keys()),
    unsure: procedure.hasCalls,
  });
}
