import { locate, type Origin } from '../../model/diagnostics/origin.js';

/** A line of a table or skeleton. `file` counts from the workspace, or starts with `jclgen:` if it is shipped. */
export interface FileLine {
  file: string;
  line: number;
}

export function fileLineOf(origin: Origin): FileLine {
  return { file: origin.source.name, line: locate(origin).line };
}
