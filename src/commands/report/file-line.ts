import { fileOrigin, locate, type Origin } from '../../model/diagnostics/origin.js';

/** A line of a table or skeleton. `file` counts from the workspace, or starts with `jclgen:` if it is shipped. */
export interface FileLine {
  file: string;
  line: number;
}

export function fileLineOf(origin: Origin): FileLine {
  return { file: origin.source.name, line: locate(origin).line };
}

/** For a message about the command line, which no line of the file has a part in. */
export function wholeFile({ source }: Origin): Origin {
  return fileOrigin(source.path);
}

export function fileLineText(at: FileLine | null): string {
  return at ? `${at.file}:${at.line}` : '';
}
