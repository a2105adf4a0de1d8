import type { BaseStatement } from '../../../model/statement.js';
import { type JobCards, prefixSpan } from '../../shared/cards.js';
import { wordSet } from '../../shared/operands.js';

/**
 * `jcl` is job control, with or without `//`; `jecl` is POWER's `* $$`; `link` is a card for the linkage editor;
 * `label` is `/.` with its `name`; `end` is `/&` or `/+`; `data` is cards that no EXEC announces.
 * Comments and `/*` are no statements.
 */
export type VseStatement = BaseStatement<'jcl' | 'jecl' | 'link' | 'label' | 'end' | 'data'>;

/** Statements and commands of job control, from DOS/VS to z/VSE. */
export const OPERATIONS = wordSet(`
  ALLOC ALLOCR ASSGN CANCEL CLOSE DATE DLAB DLBL DVCDN DVCUP EXEC EXTENT GOTO HOLD ID IF IGNORE JCLEXIT JOB KEKL
  LBLTYP LIBDEF LIBDROP LIBLIST LIBSERV LISTIO LOG MAP MSECS MTC NOLOG NPGR ON OPTION OVEND PAUSE PRTY PROC PWR QUERY
  RESET ROD RSTRT SET SETPARM SETPFIX SETPRT SIZE START STDOPT STOP SYSDEF TLBL TPLAB UCS UNBATCH UPSI VDISK VOL VTAPE
  XTENT ZONE`);

/** What starts a statement for POWER. */
export const POWER = '* $$';

export const LINK_OPERATIONS = wordSet('ACTION ENTRY INCLUDE MODE PHASE');

export const JECL_OPERATIONS = wordSet('JOB EOJ LST PUN PRT RDR SLI DATA CTL FLS LSTDUP PUNDUP');

/** The operation of a card that starts with `* $$`. */
export function jeclOperation(card: string): string | undefined {
  return /^\* \$\$ *(\S*)/.exec(card)?.[1];
}

/** POWER reads the job before any program does, so its `* $$ JOB` and `* $$ EOJ` end data of every kind. */
export function isPowerFrame(card: string): boolean {
  const operation = jeclOperation(card);
  return operation === 'EOJ' || operation === 'JOB';
}

export function endsJob(card: string): boolean {
  return card.startsWith('/&') || isPowerFrame(card);
}

export function reportOpenData({ findings }: JobCards, line: number): void {
  const message = 'No /* ends the data before this statement, so the program may read it as data.';
  const hint = 'Put /* in column 1 of a card before it.';
  findings.add('data-end', prefixSpan(line), message, { hint });
}
