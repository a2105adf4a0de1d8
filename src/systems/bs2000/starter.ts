import type { Starter } from '../../model/starter.js';

export const starter: Starter = {
  parameters: [
    'JOB-CLASS: "*STD" # the class in which the control job enters the jobs',
    'JV: N # Y if the system has job variables',
  ],
  subject: '$TSOS.MACROLIB',
  skeleton: ['/SHOW-FILE-ATTRIBUTES FILE-NAME=#SUBJECT#{{#if HELLO-DETAILS}},INFORMATION=*ALL{{/if}}'],
};
