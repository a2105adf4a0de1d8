import type { Checker } from '../../../model/checker.js';
import { checkCardLengths } from '../../shared/cards.js';
import { Findings, rulesWith } from '../../shared/findings.js';
import { readStatements } from './read.js';
import { Walk } from './structure.js';

export type { Data } from '../../../model/statement.js';
export { readStatements } from './read.js';
export type { Statement } from './statement.js';

export const checker: Checker = {
  rules: rulesWith([
    'card-length',
    'past-column-71',
    'column-72',
    'positional',
    'volume',
    'parm-length',
    'job-end',
    'if-syntax',
    'jump-target',
    'logical-unit',
    'sublibrary',
    'member-end',
  ]),
  checksFolderTogether: false,
  checkFile({ name, lines }) {
    const findings = new Findings(name);
    checkCardLengths(lines, findings);
    new Walk(lines, findings).run(readStatements(lines, findings));
    return findings.sorted();
  },
  // A DLBL does not say whether its file is read or written, so there is nothing to follow from job to job.
  checkTogether: () => [],
};
