import { groupBy } from '../../model/group-by.js';
import { escapeText, type SkeletonLine, skeletonLine, tagLine, templateOf } from './cards.js';
import type { DraftStep } from './draft.js';
import type { ImportedCard } from './job.js';
import { nameFrom, UniqueNames } from './names.js';
import { type CardToken, isFreeComment, tokensOf } from './tokens.js';

/** One skeleton for some steps, and the `with:` values that each gives it. */
interface SharedSkeleton {
  lines: SkeletonLine[];
  users: { step: DraftStep; values: DraftStep['values'] }[];
}

interface TokenizedStep {
  step: DraftStep;
  /** The comments that lead up to the step. */
  banner: readonly ImportedCard[];
  body: { card: ImportedCard; tokens: CardToken[] }[];
}

/** With more differences than these, one skeleton is harder to read than several. */
const MAX_VALUES = 8;
/** Steps that are alike stand near each other, and trying every pair of thousands would take minutes. */
const MAX_TRIES = 20;

/** Gives one skeleton to steps that differ only in values. `comment` is what starts a comment card. */
export function shareSkeletons(steps: readonly DraftStep[], comment: string | undefined): SharedSkeleton[] {
  const tokenized = steps.map((step) => tokenize(step, comment));
  return [...groupBy(tokenized, shapeOf).values()].flatMap((alike) => {
    const forAll = merge(alike, comment);
    if (forAll) return [forAll];
    const groups: TokenizedStep[][] = [];
    for (const step of alike) {
      const group = groups.slice(-MAX_TRIES).find((others) => merge([...others, step], comment));
      if (group) group.push(step);
      else groups.push([step]);
    }
    return groups.flatMap((group) => merge(group, comment) ?? []);
  });
}

function tokenize(step: DraftStep, comment: string | undefined): TokenizedStep {
  const start = step.cards.findIndex((card) => !isFreeComment(card, comment));
  const banner = step.cards.slice(0, Math.max(0, start));
  const cards = step.cards.slice(banner.length);
  return { step, banner, body: cards.map((card) => ({ card, tokens: tokensOf(card, cards.length, comment) })) };
}

/** What must be equal in steps that share a skeleton. */
function shapeOf({ step, body }: TokenizedStep): string {
  const shape = body.map(({ tokens }) => tokens.map(({ kind, text }) => (kind === 'fixed' ? text : [kind])));
  return JSON.stringify([step.program, shape]);
}

/** The skeleton for steps of one shape. Undefined if they differ too much, which one step alone never does. */
function merge(steps: readonly TokenizedStep[], comment = ''): SharedSkeleton | undefined {
  const { lines, users } = mergeBanners(steps, comment);
  const names = new UniqueNames(['COMMENTS', 'MEMBER', 'MODULES']);
  // Tokens that differ in the same way from step to step get one name.
  const nameByValues = new Map<string, string>();
  let words = 0;
  let differences = 0;
  for (const [index, { card, tokens }] of steps[0]?.body.entries() ?? []) {
    const peers = steps.flatMap(({ body }) => body[index] ?? []);
    const cards = peers.map((peer) => peer.card);
    words += tokens.filter(({ kind }) => kind !== 'gap').length;
    let text = '';
    let isSameCard = true;
    for (const [at, token] of tokens.entries()) {
      const variants = peers.flatMap((peer) => peer.tokens[at] ?? []);
      const isSame = variants.every((variant) => variant.text === token.text);
      isSameCard &&= isSame;
      if (isSame) text += token.text === '{' ? '#S-BRACE#' : token.text;
      else if (token.kind === 'gap') {
        // The gap becomes a tab stop, which would leave a parameter before it no room to grow.
        const followsSlot = cards.some(({ slots }) => slots.some(({ start }) => start < token.end));
        if (followsSlot || variants.some(({ end }) => end !== token.end)) return undefined;
        text += `#T-${token.end + 1}#`;
      } else {
        const { prefix, middles, suffix } = splitCommonQualifiers(variants, card.role === 'comment');
        const key = JSON.stringify(middles);
        const name = nameByValues.get(key) ?? names.claim(valueName(card, token));
        nameByValues.set(key, name);
        for (const [user, { values }] of users.entries()) values[name] = middles[user] ?? '';
        text += `${prefix}#${name}#${suffix}`;
        differences++;
      }
    }
    lines.push({ text: isSameCard ? skeletonLine(card).text : text, cards });
  }
  return nameByValues.size > MAX_VALUES || differences > words / 3 + 1 ? undefined : { lines, users };
}

/** The start of a skeleton: the steps' comments if they are equal, and otherwise a loop over each step's own. */
function mergeBanners(steps: readonly TokenizedStep[], comment: string): SharedSkeleton {
  const banners = steps.map(({ banner }) => banner.map((card) => templateOf(card, comment.length)));
  const areEqual = new Set(banners.map((banner) => JSON.stringify(banner))).size === 1;
  const users = steps.map(({ step }, index): SharedSkeleton['users'][number] => {
    const banner = banners[index] ?? [];
    return { step, values: areEqual || banner.length === 0 ? {} : { COMMENTS: banner } };
  });
  if (areEqual) return { lines: steps[0]?.banner.map(skeletonLine) ?? [], users };
  const loop = ['{{#each COMMENTS}}', `${escapeText(comment)}{{this}}`, '{{/each}}'];
  return { lines: ['{{takes "COMMENTS" list=true default=""}}', ...loop].map(tagLine), users };
}

/** Qualifiers that all the names have, at their start or end, stay in the skeleton. */
function splitCommonQualifiers(
  tokens: readonly CardToken[],
  isProse: boolean,
): { prefix: string; middles: string[]; suffix: string } {
  const names = tokens.map(({ text }) => (isProse ? [text] : text.split('.')));
  const isCommon = (at: number): boolean => names.every((name) => name.length > 1 && name.at(at) === names[0]?.at(at));
  let prefix = '';
  let suffix = '';
  while (isCommon(0)) prefix += `${names.map((name) => name.shift())[0]}.`;
  while (isCommon(-1)) suffix = `.${names.map((name) => name.pop())[0]}${suffix}`;
  return { prefix, middles: names.map((name) => name.join('.')), suffix };
}

/** A value is called after the keyword just before it, or else after the last keyword so far. */
function valueName({ role, text }: ImportedCard, { start }: CardToken): string {
  if (role === 'comment') return 'COMMENT';
  const before = text.slice(0, start);
  if (before === '//') return 'STEPNAME';
  const [, word = 'VALUE'] =
    /(?<![\w.-])([A-Za-z]{2}[\w-]*)[=(' ]+$/.exec(before) ?? /.*(?<![\w.-])([A-Za-z]{2}[\w-]*)[=(]/.exec(before) ?? [];
  const keyword = nameFrom(word);
  const followsLibrary = /[.>}@][\w$#@]*\($/.test(before);
  if (followsLibrary || keyword === 'MEMBER') return 'MEM';
  const ddName = nameFrom(/^\/\/(\S+) +DD /.exec(text)?.[1] ?? '');
  return keyword.startsWith('DSN') && ddName ? `DSN-${ddName}` : keyword;
}
