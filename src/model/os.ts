export const OS_NAMES = ['os390', 'vse', 'bs2000'] as const;

export type OsName = (typeof OS_NAMES)[number];

const SPELLINGS: Record<OsName, RegExp> = {
  os390: /^(OS390|ZOS|MVS|OSMVS|MVSESA|MVSXA)$/,
  vse: /^(VSE|VSEESA|ZVSE|VSESP|DOSVSE|VSEN)$/,
  bs2000: /^(BS2000|BS2000OSD|BS2)$/,
};

/** Accepts the usual spellings: `OS/390`, `z/OS`, `MVS`, `VSE/ESA`, `z/VSE`, `BS2000/OSD`. */
export function findOs(spelling: string): OsName | undefined {
  const bare = spelling.toUpperCase().replace(/[-/_ ]/g, '');
  return OS_NAMES.find((os) => SPELLINGS[os].test(bare));
}
