import type { Syntax } from '../../model/system.js';
import { readStatements } from './check/index.js';

export const syntax: Syntax = {
  readStatements,
  // An ENTER file starts with its logon, whose label names the job unless an operand does.
  hostName: ([logon]) => /\bJOB-NAME=([A-Z0-9$#@]+)/.exec(logon?.operands ?? '')?.[1] ?? logon?.name,
};
