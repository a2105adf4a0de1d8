import { fileOrigin, locate, type Origin } from '../../model/diagnostics/origin.js';

/** A line of a table or skeleton. `file` counts from the workspace, or starts with `jclgen:` if it is shipped. */
export interface Place {
  file: string;
  line: number;
}

export function placeAt(origin: Origin): Place {
  return { file: origin.source.name, line: locate(origin).line };
}

/** For a message about the command line, which no line of the file has a part in. */
export function wholeFile({ source }: Origin): Origin {
  return fileOrigin(source.path);
}

export function placeText(place: Place | null): string {
  return place ? `${place.file}:${place.line}` : '';
}
