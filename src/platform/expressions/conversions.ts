import { ExactNumber } from '../json/json.js';
import type { Budget } from './budget.js';
import { checkedDouble, checkedInteger, digitsOf, toDouble, toInteger } from './numbers.js';
import { type Library, overload } from './overload.js';
import { Fault, kindOf, type Numeric, quote, type Value } from './value.js';

/** The names that `type(x)` is compared with. Each is simply its own text. */
export const TYPE_NAMES = new Set(['bool', 'int', 'double', 'string', 'list', 'map', 'null_type']);

const DECIMAL = /^[+-]?(\d{1,100}(\.\d{0,100})?|\.\d{1,100})([eE][+-]?\d{1,3})?$/;
const PARSE_COST = 20;

export const conversions: Library = {
  int: [
    overload(['number'], 'number', ([n], budget) => truncate(n, budget)),
    overload(['string'], 'number', ([text], budget) => {
      budget.spend(PARSE_COST);
      return /^[+-]?\d{1,20}$/.test(text) ? checkedInteger(BigInt(text)) : notA('an int', text);
    }),
  ],
  double: [
    overload(['number'], 'number', ([n], budget) => checkedDouble(toDouble(n, budget))),
    overload(['string'], 'number', ([text], budget) => {
      budget.spend(PARSE_COST + Math.min(text.length, 200));
      return DECIMAL.test(text) ? checkedDouble(Number(text)) : notA('a double', text);
    }),
  ],
  string: [
    overload(['string'], 'string', ([text]) => text),
    overload(['number'], 'string', ([n], budget) => digitsOf(n, budget)),
    overload(['bool'], 'string', ([flag]) => String(flag)),
  ],
  bool: [
    overload(['bool'], 'bool', ([flag]) => flag),
    overload(['string'], 'bool', ([text]) => {
      if (/^(true|t|1)$/i.test(text)) return true;
      return /^(false|f|0)$/i.test(text) ? false : notA('a bool', text);
    }),
  ],
  dyn: [overload(['any'], 'any', ([value]) => value)],
  type: [overload(['any'], 'string', ([value]) => typeName(value))],
};

function truncate(n: Numeric, budget: Budget): bigint | Fault {
  const whole = n instanceof ExactNumber ? /^-?\d{1,20}(?=\.\d+$)/.exec(digitsOf(n, budget)) : null;
  const integer = whole ? BigInt(whole[0]) : toInteger(n, budget);
  if (integer !== undefined) return checkedInteger(integer);
  const double = checkedDouble(toDouble(n, budget));
  return double instanceof Fault ? double : checkedInteger(BigInt(Math.trunc(double)));
}

function typeName(value: Value): string {
  const kind = kindOf(value);
  if (kind === 'number') return typeof value === 'bigint' ? 'int' : 'double';
  return kind === 'null' ? 'null_type' : kind;
}

function notA(what: string, text: string): Fault {
  return new Fault(`${quote(text)} is not ${what}`);
}
