import { originAt, type Source } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import type { Original } from '../../model/dialect.js';
import { readStatements } from './read/index.js';

const CONTROL = /^\.\/\S* +(\S+) *(\S*)/;

export function isDeck(lines: readonly string[]): boolean {
  return CONTROL.test(lines.find((line) => line.trim() !== '') ?? '');
}

/** The members of an IEBUPDTE deck, or of the decks that a job holds as in-stream data. */
export function unloadDeck(source: Source, lines: readonly string[], reporter: Reporter): Original[] {
  const decks = isDeck(lines)
    ? [{ first: 1, last: lines.length }]
    : readStatements(lines).flatMap(({ data }) =>
        data && isDeck(lines.slice(data.first - 1, data.last)) ? [data] : [],
      );
  const members: Original[] = [];
  const refuse = (line: number, message: string, hint?: string): void =>
    reporter.error('bad-deck', message, originAt(source, line), { hint });
  for (const { first, last } of decks) {
    let member: Original | undefined;
    let hasEnded = false;
    for (let line = first; line <= last; line++) {
      const card = lines[line - 1] ?? '';
      if (hasEnded && card.trim() !== '' && !card.startsWith('/*')) {
        refuse(line, 'IEBUPDTE stops at ./ ENDUP, and this card follows it.', 'Remove one or the other.');
        break;
      }
      if (!card.startsWith('./')) {
        member?.lines.push(card);
        continue;
      }
      let [, operation = '', operands = ''] = CONTROL.exec(card.slice(0, 71)) ?? [];
      while (operands.endsWith(',') && lines[line]?.startsWith('./ '))
        operands += /\S+/.exec(lines[line++]?.slice(2, 71) ?? '')?.[0] ?? '';
      const name = /(?:^|,)(?:NAME|MEMBER)=([^,]+)/.exec(operands)?.[1];
      if (operation === 'NUMBER' && member?.lines.length === 0) member.offset = line;
      else if (operation === 'ENDUP' || operation === 'ALIAS') {
        member = undefined;
        hasEnded = operation === 'ENDUP';
      } else if ((operation === 'ADD' || operation === 'REPL') && name) {
        if (members.some(({ file }) => file === name)) refuse(line, `The deck holds ${name} twice.`, 'Remove one.');
        member = { source, file: name, offset: line, lines: [] };
        members.push(member);
      } else {
        refuse(line, 'This card adds no whole member.', 'import reads ./ ADD and ./ REPL with NAME=.');
        member = undefined;
      }
    }
  }
  if (decks.length === 0)
    refuse(1, 'This job loads no IEBUPDTE deck.', 'Leave out --members to import the job itself.');
  return members;
}
