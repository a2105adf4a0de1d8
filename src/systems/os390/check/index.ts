import type { Checker } from '../../../model/checker.js';
import { checkCardLengths } from '../../shared/cards.js';
import { Findings, rulesWith } from '../../shared/findings.js';
import { Readings } from '../../shared/statement.js';
import { checkDatasets } from './datasets.js';
import { readStatements, type Statement } from './read.js';
import { Walk } from './structure.js';

export { type Data, readStatements, type Statement } from './read.js';

const readings = new Readings<Statement[]>();

export const checker: Checker = {
  rules: rulesWith([
    'card-length',
    'past-column-71',
    'column-72',
    'positional',
    'empty-operand',
    'volume',
    'parm-length',
    'if-syntax',
    'if-nesting',
    'proc-call',
    'character',
    'placeholder',
    'conflict',
    'disp',
    'space',
    'cond',
    'label',
    'job-field',
    'delimiter',
    'jes-statement',
    'outside-job',
    'no-steps',
    'too-many-steps',
    'proc-nesting',
    'backward-reference',
    'duplicate-step',
    'duplicate-dd',
    'read-before-create',
    'created-twice',
  ]),
  checksFolderTogether: false,
  checkFile({ name, lines }) {
    const findings = new Findings(name);
    checkCardLengths(lines, findings);
    const statements = readStatements(lines, findings);
    readings.keep(lines, statements);
    new Walk(lines, findings).run(statements);
    return findings.sorted();
  },
  checkTogether: (files) => checkDatasets(files, (lines) => readings.take(lines, readStatements)),
};
