import type { Starter } from '../../model/starter.js';

export const starter: Starter = {
  parameters: [
    'JOB-CLASS: 0 # the reader class',
    'LST-CLASS: A',
    'STANDARD-LABELS: Y # the libraries have standard labels, so the jobs carry none',
  ],
  subject: 'PRD1.MACLIB',
  skeleton: [
    '* Step #P-STEP#: #P-DESCRIPTION#',
    '// EXEC LIBR',
    ' LISTDIR SUBLIB=#SUBJECT# OUTPUT={{#if HELLO-DETAILS}}NORMAL{{else}}STATUS{{/if}}',
    '/*',
  ],
};
