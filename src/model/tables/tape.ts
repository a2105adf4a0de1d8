import type { Origin } from '../diagnostics/origin.js';
import type { OsName } from '../os.js';
import type { DatasetKind } from './product.js';
import type { TextNode, YamlNode } from './yaml-tree.js';

export interface TapeDataset {
  name: string;
  file: number;
  sizeKb: number | undefined;
  tapeName: string;
  diskName: TextNode | undefined;
  kind: DatasetKind | undefined;
  description: string;
  origin: YamlNode;
}

export interface Tape {
  volser: string;
  /** Its copy job. */
  job: string;
  os: readonly OsName[];
  description: string;
  datasets: TapeDataset[];
  origin: Origin;
}
