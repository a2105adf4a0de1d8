import { type JobCards, prefixSpan, textSpan } from '../../shared/cards.js';
import type { Findings } from '../../shared/findings.js';
import { type Operand, splitOperands, wordSet } from '../../shared/operands.js';
import { operationSpan } from '../../shared/statement.js';
import { OPERATIONS } from '../read/keywords.js';
import { type JclStatement, nameSpan } from '../read/statement.js';
import { checkCondition } from './condition.js';
import { JclChecks } from './expect.js';
import { checkForm, checkJesStatement } from './form.js';
import { calledProcedure, checkParameters } from './parameters.js';
import { StepList } from './steps.js';
import { SymbolValues, symbolsIn } from './symbols.js';

const MOST_STEPS = 255;
const JOB_DDS = wordSet('JOBLIB JOBCAT SYSCHK');
/** Before JCLLIB, widespread changes to JES2 let a job name its procedure libraries like this. */
const PROCEDURE_LIBRARY = /^(JOBPROC|PROCLIB|SYSPROC|PROC\d\d)$/;

/** Follows a file's statements through its jobs. */
export function checkJobs(statements: readonly JclStatement[], { lines, findings }: JobCards): void {
  const firstJob = statements.find(({ operation }) => operation === 'JOB');
  if (firstJob) checkBeforeJob(firstJob, lines, findings);
  let job = new JobCheck(undefined, lines, findings);
  for (const statement of statements) {
    const { kind, operation, first, skipped } = statement;
    if (kind === 'jcl' && operation === 'JOB' && !skipped) {
      job.end();
      job = new JobCheck(statement, lines, findings);
    }
    if (kind !== 'data' || first > (firstJob?.first ?? 0)) job.check(statement);
  }
  job.end();
}

function checkBeforeJob(job: JclStatement, lines: readonly string[], findings: Findings): void {
  const index = lines.findIndex((card) => card.trim() !== '' && !/^\/\*(\$|PRIORITY|SIGNON)/.test(card));
  if (index + 1 >= job.first || /^\/\/\S*\s+JOBGROUP\b/.test(lines[index] ?? '')) return;
  const hint = 'JES skips it, and SUBMIT may make up a job card for it. Move it behind the JOB statement.';
  findings.add('outside-job', prefixSpan(index + 1), 'This card stands before the JOB statement.', { hint });
}

/** Follows one job through its procedures and steps, or the statements that no JOB statement comes before. */
class JobCheck {
  readonly #job: StepList;
  readonly #procedures = new Map<string, StepList>();
  readonly #symbols = new SymbolValues();
  #procedure: StepList | undefined;
  #hasJcllib = false;
  /** The current step has a DD statement, to which one without a name can be concatenated. */
  #hasDd = false;
  #inControlBlock = false;
  #warnedOfSkipped = false;

  constructor(
    opening: JclStatement | undefined,
    readonly lines: readonly string[],
    readonly findings: Findings,
  ) {
    this.#job = new StepList(opening, findings);
  }

  get #stepList(): StepList {
    return this.#procedure ?? this.#job;
  }

  check(statement: JclStatement): void {
    if (statement.skipped) this.#skipped(statement);
    else if (statement.kind === 'jcl') this.#jcl(statement);
    else if (statement.kind === 'data') this.#strayData(statement);
    else if (statement.kind === 'jes') {
      checkJesStatement(statement, this.findings);
      if (statement.data) this.#job.isPartial = true;
    }
  }

  end(): void {
    const { opening, count, isPartial } = this.#job;
    this.#job.close();
    this.#procedure?.close();
    if (!opening) return;
    if (this.#procedure?.opening) {
      this.findings.addAt(this.#procedure.opening, 'proc-nesting', 'This in-stream procedure has no PEND.');
    } else if (count === 0 && !isPartial) this.findings.addAt(opening, 'no-steps', 'The job has no step.');
    this.#job.checkRestart(opening);
  }

  #skipped(statement: JclStatement): void {
    if (statement.kind !== 'jcl' || this.#warnedOfSkipped) return;
    this.#warnedOfSkipped = true;
    const message = 'A null statement has ended the job, so the host skips all from here to the next JOB statement.';
    this.findings.add('outside-job', prefixSpan(statement.first), message);
  }

  #strayData({ first, last }: JclStatement): void {
    let line = first;
    while (line <= last && this.lines[line - 1]?.trim() === '') line++;
    if (line > this.lines.length) return;
    const isBlank = line > last;
    const card = this.lines[line - 1] ?? '';
    const span = isBlank ? { line: first, column: 1, length: 1 } : textSpan(line, card);
    const message = `${isBlank ? 'A blank line' : 'This card'} is no statement, so the host reads it as data of a SYSIN DD *.`;
    const hasSlash = !isBlank && /^\s*\//.test(card);
    const hint = hasSlash
      ? 'A statement starts with // in columns 1-2.'
      : 'Put a DD * before it, or //* for a comment.';
    this.findings.add('stray-data', span, message, { hint });
    if (this.#stepList.current) this.#hasDd = true;
    // It may be a statement that has lost a slash, and later ones may refer to it.
    if (!isBlank) this.#stepList.isPartial = true;
  }

  #jcl(statement: JclStatement): void {
    const { operation } = statement;
    // Between CNTL and ENDCNTL stand statements of a subsystem, such as PRINTDEV.
    if (this.#inControlBlock && !OPERATIONS.has(operation)) return;
    this.#inControlBlock = operation === 'CNTL';

    const operands = operation === 'IF' ? [] : splitOperands(statement.operands);
    const stepList = this.#stepList;
    if (!OPERATIONS.has(operation)) stepList.isPartial = true;
    if (this.#procedure) for (const symbol of symbolsIn(statement.operands)) stepList.symbols.add(symbol);
    const isCall = operation === 'EXEC' && calledProcedure(operands) !== undefined;
    const mayOverride = isCall || (operation === 'DD' && (stepList.current?.isCall ?? !stepList.isJob));
    // In a procedure, the call may give a symbol another value than SET did.
    const symbols = this.#procedure ? new SymbolValues() : this.#symbols;
    const expect = new JclChecks(statement, this.findings, { symbols, inJob: this.#job.isJob, isCall, mayOverride });
    const isSound = checkForm(expect, this.lines);
    if (isSound) checkParameters(operands, expect);
    // An override is read inside the procedure, whose steps are not known here.
    const mayRefer = (operation === 'EXEC' || operation === 'DD') && !mayOverride;
    if (isSound && mayRefer) stepList.checkReferences(statement, operands);
    this.#follow(expect, operands, isSound);
  }

  /** Notes what a statement means for those that follow it. */
  #follow(expect: JclChecks, operands: readonly Operand[], isSound: boolean): void {
    const { statement } = expect;
    const { operation } = statement;
    const stepList = this.#stepList;
    if (operation === 'DD') this.#dd(statement);
    else if (operation === 'EXEC') this.#exec(statement, operands, isSound);
    else if (operation === 'PROC') this.#beginProcedure(statement);
    else if (operation === 'PEND') this.#endProcedure(statement);
    else if (operation === 'JCLLIB') this.#jcllib(statement);
    else if (operation === 'ELSE' || operation === 'ENDIF') stepList.nest(statement);
    else if (operation === 'IF') {
      if (isSound) checkCondition(expect, stepList);
      stepList.nest(statement);
    } else if (operation === 'SET') {
      if (!isSound || this.#procedure) this.#symbols.forget();
      else for (const operand of operands) this.#symbols.set(operand);
    } else if (operation === 'INCLUDE' || operation === 'XMIT') {
      stepList.isPartial = true;
      this.#symbols.forget();
    }
  }

  #beginProcedure(statement: JclStatement): void {
    const outer = this.#procedure?.opening;
    // Without a job, the file may be a library's procedures one after another.
    if (outer && this.#job.isJob) {
      this.findings.addAt(statement, 'proc-nesting', 'A procedure cannot be defined inside another.', {
        hint: 'End the first with PEND.',
        related: { span: nameSpan(outer), message: 'The first procedure.' },
      });
    }
    if (statement.name === '' && this.#job.isJob) {
      this.findings.add('name', nameSpan(statement), 'An in-stream procedure needs a name in column 3.');
    }
    this.#procedure?.close();
    this.#procedure = new StepList(statement, this.findings);
    for (const symbol of symbolsIn(statement.operands)) this.#procedure.symbols.add(symbol);
    this.#procedures.set(statement.name, this.#procedure);
  }

  #endProcedure(statement: JclStatement): void {
    // A cataloged procedure needs no PROC statement, and may end in PEND all the same.
    if (!this.#procedure && this.#job.isJob) {
      this.findings.addAt(statement, 'proc-nesting', 'This PEND has no PROC.', { unsure: this.#job.isPartial });
    }
    this.#procedure?.close();
    this.#procedure = undefined;
  }

  #jcllib(statement: JclStatement): void {
    if (this.#hasJcllib) this.findings.addAt(statement, 'misplaced', 'A job has one JCLLIB statement at most.');
    else if (this.#job.current) this.findings.addAt(statement, 'misplaced', 'JCLLIB must come before the first step.');
    this.#hasJcllib = true;
  }

  #exec(statement: JclStatement, operands: readonly Operand[], isSound: boolean): void {
    const stepList = this.#stepList;
    const called = calledProcedure(operands);
    const known = called && this.#procedures.get(called.value);
    // A cataloged procedure goes by its member's name, whatever its PROC statement says.
    const procedure = this.#job.isJob && known !== stepList ? known : undefined;
    const before = stepList.count;
    stepList.addStep(statement, called !== undefined, procedure);
    this.#hasDd = false;
    // A procedure in a library may hold SET statements.
    if (called && !procedure) this.#symbols.forget();
    if (stepList.isJob && before <= MOST_STEPS && stepList.count > MOST_STEPS) {
      this.findings.addAt(statement, 'too-many-steps', `This is step ${stepList.count}; a job has at most 255.`, {
        hint: 'Move some steps to another job: give them another `job:` in the product table.',
      });
    }
    if (procedure && isSound) procedure.checkCall(statement, operands);
  }

  #dd(statement: JclStatement): void {
    const { name } = statement;
    const { current, isJob, isPartial } = this.#stepList;
    const misplaced = (message: string, unsure = isPartial) =>
      this.findings.add('misplaced', name === '' ? operationSpan(statement) : nameSpan(statement), message, { unsure });
    const isFirst = !this.#hasDd;
    this.#hasDd = true;
    if (name === '') {
      if (isFirst && !isPartial) misplaced('A DD statement without a name must follow one that has a name.', true);
    } else if (!current) {
      if (isPartial || (isJob && JOB_DDS.has(name))) return;
      if (isJob && PROCEDURE_LIBRARY.test(name))
        misplaced(`Only a modified JES2 takes ${name} before the first step.`, true);
      else misplaced(`The DD statement ${name} stands before the first step.`);
    } else if (name === 'JOBLIB' && isJob) misplaced('JOBLIB must come before the first step.');
    else {
      const earlier = current.dds.get(name);
      if (earlier && !current.isCall && !isPartial) {
        this.findings.add('duplicate-dd', nameSpan(statement), `The step already has a DD statement ${name}.`, {
          hint: 'The program sees only the first. To concatenate, leave the name out.',
          related: { span: nameSpan(earlier), message: 'The first one.' },
        });
      }
      current.dds.set(name, statement);
      const period = name.indexOf('.');
      if (period > 0 && current.procedure) {
        current.procedure.expectOwnStep(name.slice(0, period), { ...nameSpan(statement), length: period });
      } else if (period > 0 && !current.isCall && !isPartial) {
        misplaced(`${name} names a step of a procedure, but this step calls none.`, true);
      }
    }
  }
}
