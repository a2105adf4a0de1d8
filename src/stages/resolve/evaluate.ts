import { parseCondition } from '../../language/handlebars.js';
import { scanValue } from '../../language/placeholders.js';
import type { Name, Piece } from '../../language/syntax.js';
import { didYouMean } from '../../model/diagnostics/nearest.js';
import type { Origin } from '../../model/diagnostics/origin.js';
import { LIMITS } from '../../model/limits.js';
import type { TextNode } from '../../model/tables/yaml-tree.js';
import { derived, failure, isTrue, type Text, text, type Value, yesNo } from '../../model/value.js';
import { callHelper } from './helpers.js';
import { isParameter, lookUp, missing } from './parameters.js';
import { placeholderValue } from './placeholders.js';
import type { Scope } from './scope.js';

/** One turn of an `each`, and those around it. */
export interface Turn {
  item: Value;
  index: number;
  count: number;
  key: string | undefined;
  names: readonly string[];
  outer: Turn | undefined;
}

/** A table's text with its placeholders filled in. */
export function interpolate(node: TextNode, scope: Scope): Text {
  if (!node.text.includes('#')) return text(node.text, node);
  const { resolver } = scope;
  const pieces = resolver.once(node, () => scanValue(node.text, node, resolver.reporter));
  return concatenate(pieces, node, scope, undefined);
}

/** Whether a `when:` holds. One that cannot be worked out does not. */
export function holds(condition: TextNode | undefined, scope: Scope): boolean {
  if (!condition) return true;
  const { resolver } = scope;
  const expression = resolver.once(condition, () => parseCondition(condition.text, condition, resolver.reporter));
  const value = expression ? evaluate(expression, scope, undefined) : scope.read(failure(condition));
  return !value.failed && isTrue(value);
}

export function evaluate(piece: Piece, scope: Scope, turn: Turn | undefined): Value {
  switch (piece.kind) {
    case 'literal':
      return text(piece.text, piece);
    case 'constant':
      return concatenate(piece.pieces, piece, scope, turn);
    case 'placeholder':
      return (piece.family === '' && fromTurns(piece.name, turn)) || placeholderValue(piece, scope, turn);
    case 'name':
      return named(piece, scope, turn);
    case 'call':
      return callHelper(piece, scope, turn);
  }
}

/** A value that is to be written, and so can be no list. */
export function asText(value: Value, at: Origin, scope: Scope): Text {
  if (value.kind === 'text') return value;
  if (value.failed) return scope.read(failure(at));
  const message = `${value.name ?? 'This'} is a ${value.kind}, and only a single value can stand here.`;
  const notes = [{ message: 'It is set here.', origin: value.origin }];
  return scope.fail('bad-value', message, at, 'Go through it with {{#each}}, or use (join LIST ",").', notes);
}

export function concatenate(pieces: readonly Piece[], origin: Origin, scope: Scope, turn: Turn | undefined): Text {
  const parts: Text[] = [];
  let content = '';
  for (const piece of pieces) {
    const part = piece.kind === 'literal' ? undefined : asText(evaluate(piece, scope, turn), piece, scope);
    if (part) parts.push(part);
    content += part ? part.text : (piece as Piece & { text: string }).text;
    if (content.length > LIMITS.valueCharacters) return tooLong(origin, scope);
  }
  scope.spend(origin, content.length);
  return derived(content, origin, parts);
}

export function tooLong(origin: Origin, scope: Scope): Text {
  return scope.fail('limit', `This value grows past ${LIMITS.valueCharacters} characters.`, origin);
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
export function isKnown(name: string, scope: Scope, turn: Turn | undefined): boolean {
  const { place } = scope;
  const inStep = place.with?.has(name) || place.takes?.has(name) || place.given?.has(name);
  return inStep || isParameter(name, scope) || fromTurns(name, turn) !== undefined;
}

function named(name: Name, scope: Scope, innermost: Turn | undefined): Value {
  let turn = innermost;
  for (let up = 0; up < name.up; up++) turn = turn?.outer;
  const [first, ...rest] = name.path;
  let value: Value;
  if (first === undefined) value = turn?.item ?? scope.fail('bad-expression', 'this is only known inside each.', name);
  else if (name.special) value = special(first, name, scope, turn);
  else if (turn && !isKnown(first, scope, turn)) {
    value = missing(first, name, scope, turn.item.kind === 'list' ? [] : turn.item.fields?.keys());
  } else value = fromTurns(first, turn) ?? lookUp(first, name, scope);
  for (const key of rest) {
    const fields = value.kind === 'list' ? undefined : value.fields;
    if (value.failed) break;
    const message = `${value.name ?? first} has no field ${key}.`;
    value = fields?.get(key) ?? scope.fail('missing-value', message, name, didYouMean(key, fields?.keys() ?? []));
  }
  return value;
}

function special(word: string, at: Origin, scope: Scope, turn: Turn | undefined): Value {
  const name = `@${word.toLowerCase()}`;
  const given = scope.place.given?.get(name);
  if (given) return given;
  if (turn && word === 'INDEX') return text(turn.index, at, name);
  if (turn && word === 'NUMBER') return text(turn.index + 1, at, name);
  if (turn && word === 'FIRST') return yesNo(turn.index === 0, at);
  if (turn && word === 'LAST') return yesNo(turn.index === turn.count - 1, at);
  if (turn?.key !== undefined && word === 'KEY') return text(turn.key, at, name);
  const hint = 'Inside each there are @index, @number, @first, @last and, over a map, @key.';
  return scope.fail('missing-value', `${name} has no value here.`, at, hint);
}
