import { RE2JS, RE2JSException } from 're2js';
import type { Budget } from './budget.js';
import { type Library, type Overload, overload } from './overload.js';
import { Fault } from './value.js';

const MAX_LENGTH = 1000;
const COMPILE_COST = 2000;
const MATCH_COST = 60;
const INSTRUCTION_COST = 80;
/** A class such as \pL has hundreds of ranges. */
const UNICODE_CLASS_COST = 12_000;
const FOLDED_CLASS_COST = 2500;
const LAST_CASED_CHARACTER = 0x1e943;
/**
 * An alternative that never matches. It stops a pattern from starting with ^, which would set off
 * an optimiser whose time is cubic in the pattern's length.
 */
const NEVER_OR = String.raw`\b\B|`;

/** `matches` with a pattern that is known only when an event arrives. */
export const patterns: Library = {
  matches: [
    overload(['string', 'string'], 'bool', ([text, source], budget) => {
      const pattern = compile(source, budget);
      return pattern instanceof Fault ? pattern : test(pattern, text, budget);
    }),
  ],
};

/** `matches` for a pattern written in the expression, which is compiled once. */
export function fixedPattern(source: string, budget: Budget): Overload | Fault {
  const pattern = compile(source, budget);
  if (pattern instanceof Fault) return pattern;
  return overload(['string', 'string'], 'bool', ([text], left) => test(pattern, text, left));
}

function test(pattern: RE2JS, text: string, budget: Budget): boolean {
  budget.spend(MATCH_COST + pattern.programSize() * (text.length + 1));
  // `pattern.test` builds a DFA, which is slower at worst and keeps megabytes for each pattern.
  return pattern.matcher(text).find();
}

function compile(source: string, budget: Budget): RE2JS | Fault {
  if (source.length > MAX_LENGTH) {
    return new Fault(`Regular expression is longer than ${MAX_LENGTH} characters`);
  }
  budget.spend(COMPILE_COST + source.length);
  const cost = compileCost(source);
  if (!budget.canAfford(cost)) return new Fault('Regular expression is too complex');
  budget.spend(cost);
  try {
    return RE2JS.compile(NEVER_OR + source);
  } catch (error) {
    if (!(error instanceof RE2JSException)) throw error;
    const reason = error.message.replace('error parsing regexp: ', '').replace(NEVER_OR, '');
    return new Fault(`Invalid regular expression (${reason.slice(0, 120)})`);
  }
}

/** Matching is linear in RE2, but compiling a short pattern can take seconds. */
function compileCost(source: string): number {
  const classes = source.match(/\\p/gi)?.length ?? 0;
  return (
    classes * UNICODE_CLASS_COST + instructionsIn(source) * INSTRUCTION_COST + foldCost(source)
  );
}

/** A high estimate that needs no parser: a repeat after a group copies all that came before it. */
function instructionsIn(source: string): number {
  let copies = 0;
  for (const repeat of source.matchAll(/(\)|\\E)?\{(\d+)(?:,(\d*))?\}/g)) {
    const [, groupEnd, least = '', most = ''] = repeat;
    // RE2 refuses a larger count, with a better message than ours.
    const times = Math.min(Math.max(Number(least), Number(most)), 1000);
    copies += times * (groupEnd ? repeat.index + copies + 1 : 2);
  }
  return source.length + copies;
}

/** Ignoring case visits every character of a class or a range, one by one. */
function foldCost(source: string): number {
  if (!/\(\?[msU]*i/.test(source)) return 0;
  let cost = FOLDED_CLASS_COST * (source.match(/\\[dsw]|\[:/gi)?.length ?? 0);
  for (const [, hex, last = ''] of source.matchAll(/-(?=\\x\{([\da-fA-F]+)|\\?([^]))/gu)) {
    const end = hex ? parseInt(hex, 16) : (last.codePointAt(0) ?? 0);
    cost += 3 * Math.min(end, LAST_CASED_CHARACTER);
  }
  return cost;
}
