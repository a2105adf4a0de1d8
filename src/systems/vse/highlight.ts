import type { Syntax } from '../../model/system.js';
import { readStatements } from './check/index.js';

export const syntax: Syntax = {
  readStatements,
  // POWER's queues show the name on its own card, which comes first.
  hostName(statements) {
    const operands = statements.find(({ operation }) => operation === 'JOB')?.operands ?? '';
    return (/\bJNM=([^\s,]+)/.exec(operands) ?? /^([^\s,=]+)(?:[\s,]|$)/.exec(operands))?.[1];
  },
};
