import type { SkeletonStatus, SkeletonsReport } from '../../commands/report/skeletons.js';
import { type Paint, printable } from '../../model/diagnostics/render.js';
import { line, table, title, type View } from './view.js';

function remarkOn({ status, added, removed }: SkeletonStatus): string {
  if (status === 'replaced') return `differs from the shipped one: +${added} -${removed}`;
  return status === 'copied' ? 'same as the shipped one; remove it to get later fixes' : '';
}

function diffOf({ file, replaces, diff }: SkeletonStatus, paint: Paint): string {
  const colours: Record<string, (text: string) => string> = { '-': paint.red, '+': paint.yellow, '@': paint.dim };
  const lines = diff.map((each) => `${(colours[each.charAt(0)] ?? String)(printable(each))}\n`);
  return diff.length === 0 ? '' : `\n${title(`--- ${replaces}`, paint)}${title(`+++ ${file}`, paint)}${lines.join('')}`;
}

export const skeletonsView: View<SkeletonsReport> = {
  table: ({ skeletons }) => [
    ['System', 'Name', 'Status', 'File', 'Lines added', 'Lines removed'],
    ...skeletons.map((each) => [each.os, each.name, each.status, each.file, `${each.added}`, `${each.removed}`]),
  ],
  text({ skeletons }, paint) {
    const rows = skeletons.map((each) => [each.os, each.name, each.status, each.file, remarkOn(each)]);
    const listing = table([['System', 'Name', 'Status', 'File', 'Remark'], ...rows], paint);
    const diffs = skeletons.map((each) => diffOf(each, paint));
    return listing ? listing + diffs.join('') : line('The workspace has no skeleton of its own.');
  },
};
