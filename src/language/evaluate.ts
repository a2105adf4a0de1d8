import { didYouMean } from '../model/diagnostics/nearest.js';
import type { Origin } from '../model/diagnostics/origin.js';
import { LIMITS } from '../model/limits.js';
import type { TextNode } from '../model/tables/yaml-tree.js';
import { composed, failure, isTrue, type Text, text, type Value, yesNo } from '../model/value.js';
import type { Context } from './context.js';
import { parseCondition } from './handlebars.js';
import { callHelper } from './helpers.js';
import { scanValue } from './placeholders.js';
import type { Name, Piece, Placeholder } from './syntax.js';

/** One turn of an `each`, and those around it. */
export interface Turn {
  item: Value;
  index: number;
  count: number;
  key: string | undefined;
  names: readonly string[];
  outer: Turn | undefined;
}

/** A table's text with its placeholders filled in. One that is only a placeholder gives its value, which may be a list. */
export function valueOfText(node: TextNode, context: Context): Value {
  if (!node.text.includes('#')) return text(node.text, node);
  const pieces = scanValue(node.text, node, context.reporter);
  const [only] = pieces;
  if (pieces.length > 1 || only?.kind !== 'placeholder') return concatenate(pieces, node, context, undefined);
  const value = evaluate(only, context, undefined);
  return value.kind === 'text' ? { ...composed(value.text, node, [value]), typing: value.typing } : value;
}

/** A table's text with its placeholders filled in, where only a single value can stand. */
export function interpolate(node: TextNode, context: Context): Text {
  return asText(valueOfText(node, context), node, context);
}

/** Whether a `when:` holds. One that cannot be worked out does not. */
export function holds(condition: TextNode | undefined, context: Context): boolean {
  if (!condition) return true;
  const expression = parseCondition(condition.text, condition, context.reporter);
  const value = expression ? evaluate(expression, context, undefined) : context.read(failure(condition));
  return !value.failed && isTrue(value);
}

export function evaluate(piece: Piece, context: Context, turn: Turn | undefined): Value {
  switch (piece.kind) {
    case 'literal':
      return text(piece.text, piece);
    case 'constant':
      return concatenate(piece.pieces, piece, context, turn);
    case 'placeholder':
      return (piece.family === '' && fromTurns(piece.name, turn)) || placeholder(piece, context, turn);
    case 'name':
      return named(piece, context, turn);
    case 'call':
      return callHelper(piece, context, turn);
  }
}

function placeholder(piece: Placeholder, context: Context, turn: Turn | undefined): Value {
  if (piece.family === '') return context.lookUp(piece.name, piece);
  const argument = piece.argument && concatenate(piece.argument, piece, context, turn);
  return argument?.failed ? context.read(argument) : context.placeholder(piece, argument);
}

/** A value that is to be written, and so can be no list. */
export function asText(value: Value, at: Origin, context: Context): Text {
  if (value.kind === 'text') return value;
  if (value.failed) return context.read(failure(at));
  const message = `${value.name ?? 'This'} is a ${value.kind}, and only a single value can stand here.`;
  const notes = [{ message: 'It is set here.', origin: value.origin }];
  return context.fail('bad-value', message, at, 'Go through it with {{#each}}, or use (join LIST ",").', notes);
}

export function concatenate(pieces: readonly Piece[], origin: Origin, context: Context, turn: Turn | undefined): Text {
  const parts: Text[] = [];
  let content = '';
  for (const piece of pieces) {
    const part = piece.kind === 'literal' ? undefined : asText(evaluate(piece, context, turn), piece, context);
    if (part) parts.push(part);
    content += part ? part.text : (piece as Piece & { text: string }).text;
    if (content.length > LIMITS.valueCharacters) return tooLong(origin, context);
  }
  context.budget.spend(origin, content.length);
  const typing = pieces.length === 1 ? parts[0]?.typing : undefined;
  return { ...composed(content, origin, parts), typing };
}

export function tooLong(origin: Origin, context: Context): Text {
  return context.fail('limit', `This value grows past ${LIMITS.valueCharacters} characters.`, origin);
}

function fromTurns(name: string, innermost: Turn | undefined): Value | undefined {
  for (let turn = innermost; turn; turn = turn.outer) {
    const { item, names } = turn;
    if (names[0] === name) return item;
    if (names[1] === name) return text(turn.key ?? turn.index, item.origin, name);
    const field = item.kind === 'list' ? undefined : item.fields?.get(name);
    if (field) return field;
  }
  return undefined;
}

/** Whether a name would have a value, without working it out. */
export function isKnown(name: string, context: Context, turn: Turn | undefined): boolean {
  return context.knows(name) || fromTurns(name, turn) !== undefined;
}

function named(name: Name, context: Context, innermost: Turn | undefined): Value {
  let turn = innermost;
  for (let up = 0; up < name.up; up++) turn = turn?.outer;
  const [first, ...rest] = name.path;
  let value: Value;
  if (first === undefined)
    value = turn?.item ?? context.fail('bad-expression', 'this is only known inside each.', name);
  else if (name.special) value = special(first, name, context, turn);
  else if (turn && !isKnown(first, context, turn)) {
    value = context.missing(first, name, turn.item.kind === 'list' ? [] : turn.item.fields?.keys());
  } else value = fromTurns(first, turn) ?? context.lookUp(first, name);
  for (const key of rest) {
    const fields = value.kind === 'list' ? undefined : value.fields;
    if (value.failed) break;
    const message = `${value.name ?? first} has no field ${key}.`;
    value = fields?.get(key) ?? context.fail('missing-value', message, name, didYouMean(key, fields?.keys() ?? []));
  }
  return value;
}

function special(word: string, at: Origin, context: Context, turn: Turn | undefined): Value {
  const name = `@${word.toLowerCase()}`;
  const given = context.special(name);
  if (given) return given;
  if (turn && word === 'INDEX') return text(turn.index, at, name);
  if (turn && word === 'NUMBER') return text(turn.index + 1, at, name);
  if (turn && word === 'FIRST') return yesNo(turn.index === 0, at);
  if (turn && word === 'LAST') return yesNo(turn.index === turn.count - 1, at);
  if (turn?.key !== undefined && word === 'KEY') return text(turn.key, at, name);
  const hint = 'Inside each there are @index, @number, @first, @last and, over a map, @key.';
  return context.fail('missing-value', `${name} has no value here.`, at, hint);
}
