import type { Origin } from './diagnostics/origin.js';
import type { Declaration } from './tables/parameter.js';
import type { ContributionDeclaration, DatasetKind, Product } from './tables/product.js';
import type { Tape, TapeDataset } from './tables/tape.js';
import type { Text } from './value.js';

/** A product that is in an environment, or will be once the jobs have run. */
export interface SelectedProduct {
  code: string;
  version: string;
  id: string;
  installing: boolean;
  /** The version that is there now. */
  before: string | undefined;
  /** Only the environment's `installed:` says that it is there. */
  declared: boolean;
  /** The table of this very version. */
  table: Product | undefined;
  /** That, or else the nearest version's: it gives parameters, data sets and parameter modules, but no steps. */
  model: Product | undefined;
  origin: Origin;
}

/** A declared parameter. It has no product if the system's defaults declare it. */
export interface Parameter {
  declaration: Declaration;
  product: SelectedProduct | undefined;
}

export interface TapeFile {
  tape: Tape;
  entry: TapeDataset;
}

/** A delivered data set, as one environment sees it. */
export interface Dataset {
  /** The product's id and the key: `NAT316.LOAD`. */
  name: string;
  /** Its name in the delivery, which is another on some systems. */
  delivered: string;
  code: string;
  id: string;
  kind: DatasetKind;
  sizeKb: number;
  dsn: Text;
  tapeFiles: TapeFile[];
  onDisk: boolean;
}

export const CONTRIBUTION_PARTS = ['modules', 'libraries', 'settings'] as const;

export type ContributionPart = (typeof CONTRIBUTION_PARTS)[number];

/** What one product of an environment adds to another, if its condition holds. */
export interface Contribution {
  product: SelectedProduct;
  declaration: ContributionDeclaration;
}
