import type { BaseStatement } from '../../../model/statement.js';
import { words } from '../../shared/operands.js';

/**
 * `jcl` is job control, with or without `//`; `jecl` is POWER's `* $$`; `link` is a card for the linkage editor;
 * `label` is `/.` with its `name`; `end` is `/&` or `/+`; `data` is cards that no EXEC announces.
 * Comments and `/*` are no statements.
 */
export type Statement = BaseStatement<'jcl' | 'jecl' | 'link' | 'label' | 'end' | 'data'>;

/** Statements and commands of job control, from DOS/VS to z/VSE. */
export const OPERATIONS = words(`
  ALLOC ALLOCR ASSGN CANCEL CLOSE DATE DLAB DLBL DVCDN DVCUP EXEC EXTENT GOTO HOLD ID IF IGNORE JCLEXIT JOB KEKL
  LBLTYP LIBDEF LIBDROP LIBLIST LIBSERV LISTIO LOG MAP MSECS MTC NOLOG NPGR ON OPTION OVEND PAUSE PRTY PROC PWR QUERY
  RESET ROD RSTRT SET SETPARM SETPFIX SETPRT SIZE START STDOPT STOP SYSDEF TLBL TPLAB UCS UNBATCH UPSI VDISK VOL VTAPE
  XTENT ZONE`);

export const LINK_OPERATIONS = words('ACTION ENTRY INCLUDE MODE PHASE');

export const JECL_OPERATIONS = words('JOB EOJ LST PUN PRT RDR SLI DATA CTL FLS LSTDUP PUNDUP');

/** The operation of a card that starts with `* $$`. */
export function jeclOperation(card: string): string | undefined {
  return card.startsWith('* $$') ? /^\* \$\$ *(\S*)/.exec(card)?.[1] : undefined;
}
