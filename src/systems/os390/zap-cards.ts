import { type Origin, originAt, type Source } from '../../model/diagnostics/origin.js';
import type { Reporter } from '../../model/diagnostics/reporter.js';
import { isMemberName } from '../../model/member-name.js';
import { LAST_OFFSET, type Patch, type Zap } from '../../model/tables/zap.js';

/** The bytes of one control section, as two hex digits by offset. */
interface Section {
  member: string;
  csect: string;
  base: number;
  verified: Map<number, string>;
  replaced: Map<number, { byte: string; origin: Origin }>;
  ranges: { offset: number; length: number; origin: Origin }[];
}

/** Cards that change nothing in the module. The generated job writes its own IDRDATA. */
const IGNORED = /^(IDRDATA|CHECKSUM|DUMPT?)$/;

/** Reads a zap in AMASPZAP's syntax. Comment cards may give `* PRODUCT id`, `* REQUIRES ids` and `* DESCRIPTION text`. */
export function readZapCards(source: Source, id: string, reporter: Reporter): Zap | undefined {
  const errorsBefore = reporter.errors;
  const zap: Zap = {
    id,
    product: undefined,
    description: '',
    requires: [],
    changes: [],
    origin: { source, offset: 0 },
  };
  const sections = new Map<string, Section>();
  let section: Section | undefined;
  for (const [index, line] of source.text.split('\n').entries()) {
    const card = line.trimEnd().length === 80 ? line.slice(0, 72) : line;
    const origin = originAt(source, index + 1, card.length - card.trimStart().length + 1);
    const refuse = (message: string): void => reporter.error('bad-zap', message, origin);
    const [verb = '', first = '', second = '', third = ''] = card.trim().toUpperCase().split(/\s+/);
    if (verb.startsWith('*')) readComment(card.trim().slice(1).trim(), zap);
    else if (verb === '' || IGNORED.test(verb)) continue;
    else if (card.trimEnd().length > 71) refuse('AMASPZAP reads a card only up to column 71.');
    else if (verb === 'NAME') {
      if (!isMemberName(first) || (second && !isMemberName(second)))
        refuse('NAME takes a member and a control section.');
      const fresh = { member: first, csect: second, verified: new Map(), replaced: new Map(), ranges: [], base: 0 };
      section = Object.assign(sections.get(`${first} ${second}`) ?? fresh, { base: 0 });
      sections.set(`${first} ${second}`, section);
    } else if (!/^(BASE|VER|VERIFY|REP)$/.test(verb)) refuse(`${verb} is none of NAME, BASE, VER, REP and IDRDATA.`);
    else if (!section) refuse(`${verb} comes before any NAME.`);
    else if (!isBytes(first)) refuse(`The offset ${first} is not an even number of hex digits.`);
    else if (verb === 'BASE') section.base = Number.parseInt(first, 16);
    else if (!isBytes(second.replaceAll(',', ''))) refuse(`The data ${second} is not an even number of hex digits.`);
    else if (/^([0-9A-F]{4})+$/.test(third)) refuse(`After a blank, ${third} is a comment. Join data with commas.`);
    else {
      const problem = addBytes(section, verb === 'REP', Number.parseInt(first, 16), second.replaceAll(',', ''), origin);
      if (problem) refuse(problem);
    }
  }
  if (!isMemberName(id))
    reporter.error('bad-zap', `The file's name, ${id}, is no zap id of up to 8 characters.`, zap.origin);
  if (reporter.errors > errorsBefore) return undefined;
  zap.changes = [...sections.values()].flatMap((each) => patchesOf(each, reporter));
  return reporter.errors > errorsBefore ? undefined : zap;
}

function isBytes(text: string): boolean {
  return /^([0-9A-F]{2})+$/.test(text);
}

function readComment(comment: string, zap: Zap): void {
  const [, word = '', rest = ''] = /^(\w+):?\s+(.*)$/.exec(comment) ?? [];
  const names = rest.toUpperCase().split(/[\s,]+/);
  if (/^product$/i.test(word) && names.length === 1) zap.product = names[0];
  if (/^requires$/i.test(word)) zap.requires.push(...names.filter((name) => name !== 'NONE'));
  if (/^description$/i.test(word)) zap.description = rest;
}

function addBytes(section: Section, isRep: boolean, address: number, data: string, origin: Origin): string | undefined {
  const offset = address - section.base;
  if (offset < 0 || offset > LAST_OFFSET) return 'The offset lies outside the control section.';
  if (!isRep) section.ranges.push({ offset, length: data.length / 2, origin });
  for (const [index, byte] of (data.match(/../g) ?? []).entries()) {
    const at = offset + index;
    if (section.replaced.has(at)) return 'An earlier REP has replaced these bytes.';
    if (isRep) section.replaced.set(at, { byte, origin });
    else if ((section.verified.get(at) ?? byte) !== byte) return 'An earlier VER expects other bytes here.';
    else section.verified.set(at, byte);
  }
  return undefined;
}

/** One patch for each VER. Every replaced byte must be verified, since the undo puts the verified bytes back. */
function patchesOf(section: Section, reporter: Reporter): Patch[] {
  const { member, csect, verified, replaced } = section;
  for (const [at, { origin }] of replaced) {
    if (verified.has(at)) continue;
    const hint = 'Verify every byte that is replaced, so that the zap can be undone.';
    reporter.error('bad-zap', 'This REP is longer than its VER, or has none.', origin, { hint });
  }
  const taken = new Set<number>();
  return section.ranges.flatMap(({ offset, length, origin }) => {
    const patches: Patch[] = [];
    for (let at = offset; at < offset + length; at++) {
      if (taken.has(at)) continue;
      taken.add(at);
      let patch = patches.at(-1);
      if (!patch || patch.offset + patch.verify.length / 2 !== at) {
        patch = { kind: 'patch', member, csect, offset: at, verify: '', replace: '', dataset: undefined, origin };
        patches.push(patch);
      }
      patch.verify += verified.get(at);
      patch.replace += replaced.get(at)?.byte ?? verified.get(at);
    }
    return patches;
  });
}
