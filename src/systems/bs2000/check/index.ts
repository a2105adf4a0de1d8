import type { Checker } from '../../../model/checker.js';
import { Findings, listRules } from '../../shared/findings.js';
import { Readings } from '../../shared/statement.js';
import { checkCalls, type Linkage, linkageOf } from './calls.js';
import { checkLabels } from './labels.js';
import { checkParameters, readHead } from './parameters.js';
import { frameOf, readStatements } from './read.js';
import { BS2000_RULES } from './rules.js';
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
  rules: listRules(BS2000_RULES),
  checkFile({ name, lines }) {
    const report = new Findings(name, BS2000_RULES);
    const frame = frameOf(lines);
    const statements = readStatements(lines, report);
    checkFrame(statements, frame, name, report);
    checkCommands(statements, frame, lines, report);
    checkBlocks(statements, report);
    checkLabels(statements, lines, report);
    const head = readHead(statements);
    if (head) checkParameters(head, statements, lines, report);
    readings.keep(lines, linkageOf(statements, head));
    return report.sorted();
  },
  checkTogether: (files) =>
    checkCalls(files.map(({ name, lines }) => ({ file: name, ...readings.take(lines, readLinkage) }))),
};
