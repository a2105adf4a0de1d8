import type { Checker } from '../../../model/checker.js';
import { checkCardLengths } from '../../shared/cards.js';
import { Findings, listRules } from '../../shared/findings.js';
import { readStatements } from './read.js';
import { VSE_RULES } from './rules.js';
import { Walk } from './structure.js';

export type { Data } from '../../../model/statement.js';
export { readStatements } from './read.js';
export type { Statement } from './statement.js';

export const checker: Checker = {
  rules: listRules(VSE_RULES),
  checkFile({ name, lines }) {
    const report = new Findings(name, VSE_RULES);
    checkCardLengths(lines, report);
    new Walk(lines, report).run(readStatements(lines, report));
    return report.sorted();
  },
  // A DLBL does not say whether its file is read or written, so there is nothing to follow from job to job.
  checkTogether: () => [],
};
