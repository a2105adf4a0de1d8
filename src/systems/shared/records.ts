import type { RecordFormat } from '../../model/system.js';

const EBCDIC_BLANK = 0x40;
/** The newline of BS2000's code pages. Its FTP server and `bs2cp` start a new record of the SAM file at each. */
const NEWLINE = 0x15;

/** Cards: 80 bytes, filled up with blanks. */
export const FIXED_RECORDS: RecordFormat = {
  make(line) {
    const record = new Uint8Array(80).fill(EBCDIC_BLANK);
    record.set(line.subarray(0, 80));
    return record;
  },
  split: (file) =>
    Array.from({ length: Math.ceil(file.length / 80) }, (_, index) => file.subarray(index * 80, index * 80 + 80)),
};

/** Records vary in length, and none is empty. */
export const VARIABLE_RECORDS: RecordFormat = {
  make: (line) => Uint8Array.from([...(line.length > 0 ? line : [EBCDIC_BLANK]), NEWLINE]),
  split(file) {
    const lines: Uint8Array[] = [];
    for (let at = 0; at < file.length; ) {
      const end = file.includes(NEWLINE, at) ? file.indexOf(NEWLINE, at) : file.length;
      lines.push(file.subarray(at, end));
      at = end + 1;
    }
    return lines;
  },
};
