import type { Starter } from '../../model/starter.js';

export const starter: Starter = {
  parameters: ['JOB-ACCOUNT: ACCT # the accounting field of the JOB card', 'JOB-CLASS: A', 'JOB-MSGCLASS: X'],
  subject: 'SYS1.MACLIB',
  skeleton: [
    '//* Step #P-STEP#: #P-DESCRIPTION#',
    '//S#P-STEP#    EXEC PGM=IDCAMS',
    '//SYSPRINT DD SYSOUT=*',
    '//SYSIN    DD *',
    '  LISTCAT ENTRIES(#SUBJECT#){{#if HELLO-DETAILS}} ALL{{/if}}',
    '/*',
  ],
};
