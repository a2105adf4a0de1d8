import { OS_NAMES, type OsName } from '../../model/os.js';

/** Cards that only one of the job languages has. */
const SIGNS: Record<OsName, RegExp> = {
  os390:
    /^\/\/(?:[^\s*]\S* +(?:JOB|EXEC|DD|PROC|PEND|SET|JCLLIB|OUTPUT|INCLUDE|JOBGROUP)(?:\s|$)| +(?:DD |SET +\w+=|JCLLIB |INCLUDE +MEMBER=|PEND\b|ENDIF\b))/i,
  vse: /^(?:\* \$\$ |\/&(?:\s|$)|\/\. |\/\/ +(?:JOB|DLBL|TLBL|EXTENT|ASSGN|LIBDEF|OPTION|UPSI|SETPARM|MTC|PAUSE|GOTO|ON) | *CATALOG +[\w$#@]+\.\w+(?: +[A-Z]+=|\s*$)| *ACCESS +S\w*=)/,
  bs2000:
    /^\/ ?(?:\.[\w$#@]+ +)?(?:(?:SET|BEGIN|BEG|END|CALL|ENTER|EXIT|START|ASSIGN|ASS|ADD|CREATE|DELETE|MODIFY|MOD|WRITE|SKIP|DECLARE|DECL|SHOW|COPY)-[A-Z-]+|LOGON|LOGOFF|PROC|PROCEDURE|ENDP|REMARK|SYSFILE|EXEC|FILE)(?:\s|$)/,
};

/** Both OS/390 and VSE have this, so it counts only where nothing else tells. */
const BARE_EXEC = /^\/\/ +EXEC +\S/m;
const DECIDING_SIGNS = 20;

/** The system whose job control a text is, or undefined if it holds none. */
export function detectOs(text: string): OsName | undefined {
  const counts: Record<OsName, number> = { os390: 0, vse: 0, bs2000: 0 };
  let seen = 0;
  for (let start = 0; start < text.length && seen < DECIDING_SIGNS; ) {
    const found = text.indexOf('\n', start);
    const end = found < 0 ? text.length : found;
    const card = text.slice(start, Math.min(end, start + 72));
    start = end + 1;
    const os = OS_NAMES.find((name) => SIGNS[name].test(card));
    if (!os) continue;
    // A job may carry another system's jobs as data, so the card that opens it settles the matter.
    if (seen === 0 && /^(\/\/\S+ +JOB|\* \$\$ JOB|\/ ?(SET-LOGON-PARAMETERS|LOGON|BEGIN-PROCEDURE))\b/.test(card))
      return os;
    counts[os]++;
    seen++;
  }
  if (seen > 0) return OS_NAMES.reduce((best, os) => (counts[os] > counts[best] ? os : best));
  if (!BARE_EXEC.test(text)) return undefined;
  return /^\/\/ +EXEC +(REXX=|LIBR\b|LNKEDT\b|\S*,SIZE=)/m.test(text) ? 'vse' : 'os390';
}

const OPENS_JOB = /^(\/\/|\/\*[A-Z$]|\/[.A-Z ]|\* \$\$| *CATALOG | *ACCESS )/;

/** Whether a file that was not asked for by name is job control, and not a program or a text that quotes some. */
export function looksLikeJob(text: string): boolean {
  const cards = text.slice(0, 16_384).split('\n');
  const first = cards.find((card) => card.trim() !== '' && !/^(\*(?! \$\$)|\/\*(?![A-Z$]))/.test(card)) ?? '';
  // Other languages start a comment with //, and text follows.
  if (!OPENS_JOB.test(first) || (/^\/\/[\s/]/.test(first) && detectOs(first) === undefined)) return false;
  return detectOs(text) !== undefined;
}
