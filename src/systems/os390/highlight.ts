import type { Syntax } from '../../model/system.js';
import { readStatements } from './check/index.js';

export const syntax: Syntax = {
  readStatements,
  hostName: (statements) => statements.find(({ operation }) => operation === 'JOB')?.name,
};
