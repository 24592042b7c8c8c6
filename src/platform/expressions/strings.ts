import type { Budget } from './budget.js';
import { toDouble } from './numbers.js';
import { type Library, overload } from './overload.js';
import { Fault, type Numeric, type Value } from './value.js';

const PIECE_COST = 3;

export const strings: Library = {
  size: [overload(['string'], 'number', ([text], budget) => BigInt(lengthOf(text, budget)))],
  '+': [
    overload(['string', 'string'], 'string', ([a, b], budget) => {
      budget.spendOnText(a.length + b.length);
      return a + b;
    }),
  ],
  startsWith: [affix((text, prefix) => text.startsWith(prefix))],
  endsWith: [affix((text, suffix) => text.endsWith(suffix))],
  contains: [
    overload(['string', 'string'], 'bool', ([text, part], budget) => {
      spendOnSearch(text, part, budget);
      return text.includes(part);
    }),
  ],
  indexOf: [
    overload(['string', 'string'], 'number', ([text, part], budget) => {
      spendOnSearch(text, part, budget);
      const index = text.indexOf(part);
      return BigInt(index === -1 ? -1 : lengthOf(text.slice(0, index), budget));
    }),
  ],
  lowerAscii: [rewrite((text) => text.toLowerCase())],
  upperAscii: [rewrite((text) => text.toUpperCase())],
  trim: [rewrite((text) => text.trim())],
  substring: [
    overload(['string', 'number'], 'string', ([text, start], budget) =>
      substring(text, start, Infinity, budget),
    ),
    overload(['string', 'number', 'number'], 'string', ([text, start, end], budget) =>
      substring(text, start, end, budget),
    ),
  ],
  split: [
    overload(['string', 'string'], 'list', ([text, separator], budget) =>
      split(text, separator, budget),
    ),
  ],
  join: [
    overload(['list'], 'string', ([list], budget) => join(list, '', budget)),
    overload(['list', 'string'], 'string', ([list, separator], budget) =>
      join(list, separator, budget),
    ),
  ],
  replace: [
    overload(['string', 'string', 'string'], 'string', ([text, part, replacement], budget) =>
      join(split(text, part, budget), replacement, budget),
    ),
  ],
};

function affix(test: (text: string, part: string) => boolean) {
  return overload(['string', 'string'], 'bool', ([text, part], budget) => {
    budget.spendOnText(part.length);
    return test(text, part);
  });
}

function rewrite(change: (text: string) => string) {
  return overload(['string'], 'string', ([text], budget) => {
    budget.spendOnText(text.length * 4);
    return change(text);
  });
}

/** At worst a search compares much of `part` at every position. */
function spendOnSearch(text: string, part: string, budget: Budget): void {
  const positions = Math.max(0, text.length - part.length);
  budget.spendOnText(part.length + positions * Math.ceil(part.length / 16));
}

/** Lengths and indexes count characters, so an emoji is never cut in two. */
function lengthOf(text: string, budget: Budget): number {
  budget.spendOnText(text.length);
  let length = 0;
  for (let index = 0; index < text.length; index += widthAt(text, index)) length++;
  return length;
}

function widthAt(text: string, index: number): number {
  return (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1;
}

function substring(text: string, start: Numeric, end: Numeric, budget: Budget): string | Fault {
  const [from, to] = [toDouble(start, budget), toDouble(end, budget)];
  if (from < 0 || to < from) return new Fault('substring needs 0 <= start <= end');
  const indexOf = (characters: number) => {
    if (characters >= text.length) return text.length;
    budget.spendOnText(characters);
    let index = 0;
    for (let passed = 0; passed < characters; passed++) index += widthAt(text, index);
    return index;
  };
  return text.slice(indexOf(from), indexOf(to));
}

function split(text: string, separator: string, budget: Budget): string[] {
  if (separator === '') {
    budget.spend(text.length * PIECE_COST);
    return [...text];
  }
  spendOnSearch(text, separator, budget);
  const pieces: string[] = [];
  for (let start = 0; start <= text.length;) {
    budget.spend(PIECE_COST);
    const found = text.indexOf(separator, start);
    const end = found === -1 ? text.length : found;
    pieces.push(text.slice(start, end));
    start = end + separator.length;
  }
  return pieces;
}

function join(list: Value[], separator: string, budget: Budget): string | Fault {
  budget.spend(list.length);
  if (!list.every((item) => typeof item === 'string')) {
    return new Fault('join needs a list of strings');
  }
  budget.spendOnText(list.reduce((sum, item) => sum + item.length + separator.length, 0));
  return list.join(separator);
}
