import type { Checker } from '../../../model/checker.js';
import { Findings, rulesWith } from '../../shared/findings.js';
import { Readings } from '../../shared/statement.js';
import { checkCalls, type Linkage, linkageOf } from './calls.js';
import { checkLabels } from './labels.js';
import { checkParameters, readHead } from './parameters.js';
import { frameOf, readStatements } from './read.js';
import { checkBlocks, checkCommands, checkFrame } from './structure.js';

export type { Data } from '../../../model/statement.js';
export { frameOf, readStatements } from './read.js';
export type { Frame, Statement } from './statement.js';

const readings = new Readings<Linkage>();

function readLinkage(lines: readonly string[]): Linkage {
  const statements = readStatements(lines);
  return linkageOf(statements, readHead(statements));
}

export const checker: Checker = {
  rules: rulesWith([
    'empty-operand',
    'job-end',
    'if-nesting',
    'jump-target',
    'proc-call',
    'past-column-72',
    'job-start',
    'duplicate-label',
    'procedure-parameter',
  ]),
  checksFolderTogether: true,
  checkFile({ name, lines }) {
    const findings = new Findings(name);
    const frame = frameOf(lines);
    const statements = readStatements(lines, findings);
    checkFrame(statements, frame, name, findings);
    checkCommands(statements, frame, lines, findings);
    checkBlocks(statements, findings);
    checkLabels(statements, lines, findings);
    const head = readHead(statements);
    if (head) checkParameters(head, statements, lines, findings);
    readings.keep(lines, linkageOf(statements, head));
    return findings.sorted();
  },
  checkTogether: (files) =>
    checkCalls(files.map(({ name, lines }) => ({ file: name, ...readings.take(lines, readLinkage) }))),
};
