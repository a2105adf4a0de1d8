import { didYouMean } from '../../../model/diagnostics/nearest.js';
import type { CardRange } from '../../../model/statement.js';
import { type Findings, shown, typoHint } from '../../shared/findings.js';
import { nameProblem } from '../../shared/names.js';
import { itemsOf, type Operand, splitOperands } from '../../shared/operands.js';
import { keywordSpan, spanOf } from '../../shared/statement.js';
import { EXEC_KEYWORDS } from '../read/keywords.js';
import { type JclStatement, nameSpan } from '../read/statement.js';
import { testsOf } from './cond.js';

const DEEPEST_IF = 15;

interface JclStep {
  statement: JclStatement;
  isCall: boolean;
  /** Another step has its name. */
  isAmbiguous: boolean;
  /** The in-stream procedure that it calls. */
  procedure: StepList | undefined;
  dds: Map<string, JclStatement>;
}

/** The steps of one job, or of one procedure. */
export class StepList {
  readonly steps = new Map<string, JclStep>();
  /** The symbols that its statements use. */
  readonly symbols = new Set<string>();
  current: JclStep | undefined;
  /** Its steps, with those of the in-stream procedures that it calls. */
  count = 0;
  /** Statements that are not in this file, or that could not be read, may belong to it. */
  isPartial: boolean;
  hasCalls = false;
  readonly #openIfs: { statement: JclStatement; hasElse: boolean }[] = [];

  /** `opening` is the JOB or PROC statement. A member for INCLUDE has none. */
  constructor(
    readonly opening: JclStatement | undefined,
    readonly findings: Findings,
  ) {
    this.isPartial = opening === undefined;
  }

  get isJob(): boolean {
    return this.opening?.operation === 'JOB';
  }

  addStep(statement: JclStatement, isCall: boolean, procedure: StepList | undefined): void {
    const earlier = this.steps.get(statement.name);
    if (earlier) {
      this.findings.add('duplicate-step', nameSpan(statement), `An earlier step is named ${statement.name} too.`, {
        hint: 'COND, IF, RESTART and references cannot tell the two apart.',
        related: { span: nameSpan(earlier.statement), message: 'The earlier step.' },
      });
    }
    this.current = { statement, isCall, isAmbiguous: earlier !== undefined, procedure, dds: new Map() };
    if (statement.name !== '') this.steps.set(statement.name, this.current);
    this.count += Math.max(1, procedure?.count ?? 1);
    this.hasCalls ||= isCall;
  }

  nest(statement: JclStatement): void {
    const { operation } = statement;
    const open = this.#openIfs.at(-1);
    const fail = (message: string, unsure = false) => this.findings.addAt(statement, 'if-nesting', message, { unsure });
    if (operation === 'IF') {
      if (this.#openIfs.push({ statement, hasElse: false }) === DEEPEST_IF + 1) fail('IF nests at most 15 deep.');
    } else if (!open) fail(`This ${operation} has no IF.`, this.isPartial);
    else if (operation === 'ENDIF') this.#openIfs.pop();
    else if (open.hasElse) fail('The IF already has an ELSE.');
    else open.hasElse = true;
  }

  close(): void {
    for (const { statement } of this.#openIfs) {
      this.findings.addAt(statement, 'if-nesting', 'This IF has no ENDIF.', { unsure: this.isPartial });
    }
  }

  /** Checks what an EXEC or DD statement says about earlier steps, before the statement itself is added. */
  checkReferences(statement: JclStatement, operands: readonly Operand[]): void {
    for (const operand of operands) {
      if (operand.keyword === 'COND') {
        for (const test of testsOf(operand)) {
          const step = itemsOf(test)[2];
          if (step) this.expectStep(statement, step.value, step.valueStart);
        }
      } else if (/^(DSN|DSNAME|DCB|VOL|VOLUME|REFDD|PGM)$/.test(operand.keyword ?? '')) {
        for (const item of itemsOf(operand)) if (item.value.startsWith('*.')) this.#checkDd(statement, item);
      }
    }
  }

  checkRestart(job: JclStatement): void {
    const operand = splitOperands(job.operands).find(({ keyword }) => keyword === 'RESTART');
    const [restart] = operand ? itemsOf(operand) : [];
    if (!restart) return;
    if (!this.expectStep(job, restart.value, restart.valueStart)?.isCall || restart.value.includes('.')) return;
    const message = `${restart.value} calls a procedure, so RESTART needs ${restart.value}.procstep.`;
    const span = spanOf(job, restart.valueStart, restart.end);
    this.findings.add('backward-reference', span, message, { unsure: this.isPartial });
  }

  /** `path` is `step` or `step.procstep`. */
  expectStep(statement: JclStatement, path: string, start: number, unsure = false): JclStep | undefined {
    const [name = '', inner] = path.split('.');
    const step = this.steps.get(name);
    if (step || this.isPartial || nameProblem(name)) return step;
    const span = spanOf(statement, start, start + name.length);
    const which = statement.operation === 'JOB' ? 'No step' : 'No earlier step';
    this.findings.add('backward-reference', span, `${which} is named ${name}.`, {
      hint: typoHint(name, this.steps.keys()),
      // It may be a step inside a called procedure, or one of the job that calls this procedure.
      unsure: unsure || (this.hasCalls && inner === undefined) || !this.isJob,
    });
    return undefined;
  }

  /** Compares an EXEC statement with this procedure, which it calls. */
  checkCall(statement: JclStatement, operands: readonly Operand[]): void {
    if (this.isPartial) return;
    for (const operand of operands) {
      const [keyword = '', step] = operand.keyword?.split('.') ?? [];
      const isSymbol = /^[A-Z0-9$#@]{1,8}$/.test(keyword) && !EXEC_KEYWORDS.has(keyword);
      if (step !== undefined) {
        this.expectOwnStep(step, spanOf(statement, operand.start + keyword.length + 1, operand.valueStart - 1));
      } else if (isSymbol && !this.symbols.has(keyword) && !this.hasCalls) {
        const message = `${this.opening?.name} uses no symbol ${keyword}.`;
        const hint = () => didYouMean(keyword, [...this.symbols, ...EXEC_KEYWORDS]);
        // The symbol may be exported to in-stream data.
        this.findings.add('proc-call', keywordSpan(statement, operand), message, { hint, unsure: true });
      }
    }
  }

  /** A call of this procedure names one of its steps. */
  expectOwnStep(step: string, span: CardRange): void {
    if (this.steps.has(step) || this.isPartial || step.includes('&')) return;
    const advice = { hint: typoHint(step, this.steps.keys()), unsure: this.hasCalls };
    this.findings.add('proc-call', span, `The procedure ${this.opening?.name} has no step ${step}.`, advice);
  }

  #checkDd(statement: JclStatement, reference: Operand): void {
    const names = reference.value.split('.').slice(1);
    if (names.some((name) => nameProblem(name))) return;
    const dd = names.pop() ?? '';
    const step =
      names.length === 0 ? this.current : this.expectStep(statement, names.join('.'), reference.valueStart + 2);
    if (!step || step.isCall || step.isAmbiguous || this.isPartial) return;
    const namesProcedureStep = names.length > 1;
    if (dd === 'JOBLIB' || (step.dds.has(dd) && !namesProcedureStep)) return;
    const where = names.length === 0 ? 'This step has no earlier' : `The step ${names[0]} has no`;
    const span = spanOf(statement, reference.end - dd.length, reference.end);
    const message = namesProcedureStep
      ? `The step ${names[0]} calls no procedure.`
      : `${where} DD statement ${shown(dd)}.`;
    const advice = { hint: typoHint(dd, step.dds.keys()), unsure: !this.isJob };
    this.findings.add('backward-reference', span, message, advice);
  }
}
