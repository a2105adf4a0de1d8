import type { Checker } from '../../../model/checker.js';
import { checkCardLengths } from '../../shared/cards.js';
import { Findings, listRules } from '../../shared/findings.js';
import { Readings } from '../../shared/statement.js';
import { checkDatasets } from './datasets.js';
import { readStatements, type Statement } from './read.js';
import { OS390_RULES } from './rules.js';
import { Walk } from './structure.js';

export { type Data, readStatements, type Statement } from './read.js';

const readings = new Readings<Statement[]>();

export const checker: Checker = {
  rules: listRules(OS390_RULES),
  checkFile({ name, lines }) {
    const report = new Findings(name, OS390_RULES);
    checkCardLengths(lines, report);
    const statements = readStatements(lines, report);
    readings.keep(lines, statements);
    new Walk(lines, report).run(statements);
    return report.sorted();
  },
  checkTogether: (files) => checkDatasets(files, (lines) => readings.take(lines, readStatements)),
};
