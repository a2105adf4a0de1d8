import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { CardRange } from '../../../model/statement.js';
import type { Operand } from '../../shared/operands.js';
import { keywordSpan, spanOf } from '../../shared/statement.js';
import { EXEC_KEYWORDS } from '../read/keywords.js';
import type { JclStatement } from '../read/statement.js';
import type { StepList } from './steps.js';

/** Compares an EXEC statement with the in-stream procedure that it calls. */
export function checkCall(statement: JclStatement, operands: readonly Operand[], procedure: StepList): void {
  if (procedure.isPartial) return;
  for (const operand of operands) {
    const [keyword = '', step] = operand.keyword?.split('.') ?? [];
    if (step !== undefined) {
      const span = spanOf(statement, operand.start + keyword.length + 1, operand.valueStart - 1);
      expectProcedureStep(procedure, step, span);
      continue;
    }
    const isSymbol = /^[A-Z0-9$#@]{1,8}$/.test(keyword) && !EXEC_KEYWORDS.has(keyword);
    if (!isSymbol || procedure.symbols.has(keyword) || procedure.hasCalls) continue;
    const span = keywordSpan(statement, operand);
    procedure.findings.add('proc-call', span, `${procedure.opening?.name} uses no symbol ${keyword}.`, {
      hint: () => didYouMean(keyword, [...procedure.symbols, ...EXEC_KEYWORDS]),
      // The symbol may be exported to in-stream data.
      unsure: true,
    });
  }
}

export function expectProcedureStep(procedure: StepList, step: string, span: CardRange): void {
  if (procedure.steps.has(step) || procedure.isPartial || step.includes('&')) return;
  procedure.findings.add('proc-call', span, `The procedure ${procedure.opening?.name} has no step ${step}.`, {
    hint: () => didYouMean(step, procedure.steps.keys()),
    unsure: procedure.hasCalls,
  });
}
