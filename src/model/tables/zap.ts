import type { Origin } from '../diagnostics/origin.js';
import type { TextNode } from './yaml-tree.js';

/** Bytes to verify and replace. They are equal where the zap only verifies. */
export interface Patch {
  kind: 'patch';
  member: string;
  csect: string;
  offset: number;
  verify: string;
  replace: string;
  dataset: string | undefined;
  origin: Origin;
}

export interface Replacement {
  kind: 'load' | 'source';
  member: string;
  from: TextNode;
  dataset: string | undefined;
  origin: Origin;
}

export interface InplUpdate {
  kind: 'inpl';
  file: TextNode;
  undo: TextNode | undefined;
  origin: Origin;
}

export type ZapChange = Patch | Replacement | InplUpdate;

/** A correction. */
export interface Zap {
  id: string;
  /** The id of the product version. A `.zap` file need not name it. */
  product: string | undefined;
  description: string;
  requires: string[];
  changes: ZapChange[];
  origin: Origin;
}

/** The highest offset that AMASPZAP and MSHP take has six digits. */
export const LAST_OFFSET = 0xffffff;
