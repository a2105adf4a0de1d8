import type { Effects } from '../../model/ledger/format.js';
import { versionInPlace } from '../../model/ledger/state.js';
import type { SelectedProduct } from '../../model/selection.js';
import type { Setup } from './setup.js';

export type CommittedWork = Pick<Effects, 'products' | 'datasets'>;

/** How things stood when a product was installed. */
export interface Installation {
  /** The version of a product that was installed with it. */
  installing(code: string): string | undefined;
  /** The version of a product that was there before. */
  installed(code: string): string | undefined;
  copiedSince(dataset: string): boolean;
}

/** Undefined unless the ledger has the installation of the product's present version. */
export function installationOf(product: SelectedProduct, { history, environment }: Setup): Installation | undefined {
  const recordsOf = (code: string, commits: CommittedWork[]): Effects['products'] =>
    commits.flatMap(({ products }) => products.filter((record) => record.code === code));
  if (product.installing || recordsOf(product.code, history).at(-1)?.version !== product.version) return undefined;
  const index = history.findLastIndex((commit) => recordsOf(product.code, [commit]).length > 0);
  const earlier = history.slice(0, index);
  const since = history.slice(index);
  return {
    installing: (code) => recordsOf(code, since.slice(0, 1))[0]?.version,
    installed(code) {
      // What `installed:` said at the time is best known from the product's next record.
      const [next] = recordsOf(code, since);
      const declared = next ? (next.declared ?? undefined) : environment.installed.get(code)?.version;
      return versionInPlace(recordsOf(code, earlier).at(-1), declared);
    },
    copiedSince: (name) => since.some(({ datasets }) => datasets.some((each) => each.name === name && each.tape)),
  };
}
