import compare from 'semver/functions/compare.js';
import satisfies from 'semver/functions/satisfies.js';
import validRange from 'semver/ranges/valid.js';

export { compare as compareVersions, satisfies };

/** `4.2.1`, `V4.2.1` and the vendors' `421` all give `4.2.1`. Four bare digits could be split in several ways. */
export function parseVersion(text: string): string | undefined {
  const bare = text.trim().replace(/^v/i, '');
  if (/^\d{3}$/.test(bare)) return [...bare].join('.');
  if (!/^\d{1,9}\.\d{1,9}(\.\d{1,9})?$/.test(bare)) return undefined;
  const [major, minor, patch = 0] = bare.split('.').map(Number);
  return `${major}.${minor}.${patch}`;
}

/** A semver range, in which versions may be spelt as `parseVersion` takes them. */
export function parseRange(text: string): string | undefined {
  const range = text
    .trim()
    .replace(/v(?=\d)/gi, '')
    .replace(/(?<![\d.])(\d)(\d)(\d)(?![\d.])/g, '$1.$2.$3');
  return range === '' || range.length > 200 || validRange(range) === null ? undefined : range;
}

/** `NAT` and `3.1.6` give `NAT316`. */
export function productId(code: string, version: string): string {
  return code + version.replace(/\D/g, '');
}
