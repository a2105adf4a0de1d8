import type { Reporter } from '../../model/diagnostics/reporter.js';
import { OS_NAMES } from '../../model/os.js';
import type { Tape, TapeDataset } from '../../model/tables/tape.js';
import { nodeAt, textAt } from '../../model/tables/yaml-tree.js';
import type { FileEntry } from './folder.js';
import { tapeSchema } from './schemas/delivery.js';
import { validate } from './validate.js';

export function readTape(file: FileEntry, reporter: Reporter): Tape | undefined {
  const table = validate(tapeSchema, file.yaml(reporter), reporter);
  if (!table) return undefined;
  const { data, tree } = table;
  const byFile = new Map<number, TapeDataset>();
  for (const [index, given] of data.datasets.entries()) {
    const origin = nodeAt(tree, 'datasets', index);
    const other = byFile.get(given.file);
    if (other) {
      const notes = [{ message: `${other.name} has it too.`, origin: other.origin }];
      reporter.error('duplicate-definition', `File ${given.file} is listed twice.`, origin, { notes });
    }
    byFile.set(given.file, {
      name: given.name,
      file: given.file,
      sizeKb: given['size-kb'],
      tapeName: given['tape-name']?.toUpperCase() ?? given.name,
      diskName: textAt(origin, 'disk-name'),
      kind: given.kind,
      description: given.description ?? '',
      origin,
    });
  }
  return {
    volser: data.volser,
    job: data.job ?? `T${data.volser.slice(-3)}`,
    os: data.os ?? OS_NAMES,
    description: data.description ?? '',
    datasets: [...byFile.values()].sort((a, b) => a.file - b.file),
    origin: nodeAt(tree, 'volser'),
  };
}
