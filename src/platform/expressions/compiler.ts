import type { ASTNode } from '@marcbachmann/cel-js';
import { Budget } from './budget.js';
import { collections } from './collections.js';
import { comparisons } from './comparisons.js';
import { conversions, TYPE_NAMES } from './conversions.js';
import { ExpressionError } from './expression-error.js';
import { arithmetic, numberLiteral } from './numbers.js';
import type { Overload } from './overload.js';
import { fixedPattern, patterns } from './patterns.js';
import * as program from './program.js';
import type { Step } from './program.js';
import { strings } from './strings.js';
import { time } from './time.js';
import { Fault, type Kind, type Value } from './value.js';

const MAX_DEPTH = 250;
const LIBRARIES = [arithmetic, comparisons, collections, strings, patterns, conversions, time];

export interface Variable {
  name: string;
  kind: Kind;
}

/**
 * Turns a syntax tree into steps, and refuses what could never run. The parser's own evaluator is
 * not used because it cannot be metered, runs `matches` on a backtracking engine, and mistakes data
 * with a `constructor` key for a class instance.
 */
export class Compiler {
  /** A variable's slot is its index. */
  private readonly scope: Variable[];
  private readonly budget = new Budget();
  private depth = 0;

  constructor(
    private readonly source: string,
    private readonly inputs: readonly Variable[],
  ) {
    this.scope = [...inputs];
  }

  value(node: ASTNode): Step {
    return this.nested(node, () => this.translate(node));
  }

  condition(node: ASTNode): Step {
    const step = this.value(node);
    if (step.kind !== 'bool' && step.kind !== 'any') {
      throw this.error(program.notBool(step.kind), node);
    }
    return program.condition(step, node.start);
  }

  private translate(node: ASTNode): Step {
    switch (node.op) {
      case 'value':
        return program.constant(this.literal(node));
      case 'id':
        return this.variable(node.args, node);
      case 'list':
        return program.list(node.args.map((item) => this.value(item)));
      case 'map':
        return program.map(
          node.args.map(([key, value]) => ({
            key: this.value(key),
            value: this.value(value),
            offset: key.start,
          })),
        );
      case '.':
      case '.?': {
        const args = [this.value(node.args[0]), program.constant(node.args[1])];
        return this.apply(node.op === '.' ? '[]' : '[?]', args, node);
      }
      case '||':
      case '&&': {
        const [left, right] = node.args;
        return program.logical(node.op === '||', this.condition(left), this.condition(right));
      }
      case '?:': {
        const [test, ifTrue, ifFalse] = node.args;
        return program.choice(this.condition(test), this.value(ifTrue), this.value(ifFalse));
      }
      case '!_':
      case '-_':
        return this.call(node.op, [node.args], node);
      case 'call':
        return this.call(node.args[0], node.args[1], node);
      case 'rcall':
        return this.call(node.args[0], [node.args[1], ...node.args[2]], node);
      default:
        return this.call(node.op, node.args, node);
    }
  }

  private literal(node: ASTNode & { op: 'value' }): Value {
    const { args: value } = node;
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (ArrayBuffer.isView(value)) throw this.error('Bytes are not supported', node);
    const number = typeof value === 'object' ? value.valueOf() : value;
    if (number === Infinity) throw this.error('Number out of range', node);
    return numberLiteral(number, this.source.slice(node.start, node.end));
  }

  private variable(name: string, node: ASTNode): Step {
    const slot = this.scope.findLastIndex((variable) => variable.name === name);
    const variable = this.scope[slot];
    if (variable) return program.variable(slot, variable.kind);
    if (TYPE_NAMES.has(name)) return program.constant(name);
    const known = this.inputs.map((input) => input.name).join(', ');
    throw this.error(`Unknown variable ${name} (there are ${known})`, node);
  }

  private call(name: string, args: ASTNode[], node: ASTNode): Step {
    const special = this.macro(name, args, node);
    if (special) return special;
    const steps = args.map((arg) => this.value(arg));
    const pattern = args[1];
    if (name !== 'matches' || pattern?.op !== 'value' || typeof pattern.args !== 'string') {
      return this.apply(name, steps, node);
    }
    const matches = fixedPattern(pattern.args, this.budget);
    if (matches instanceof Fault) throw this.error(matches.reason, pattern);
    return this.apply(name, steps, node, [matches]);
  }

  private apply(name: string, args: Step[], node: ASTNode, overloads = overloadsOf(name)): Step {
    if (overloads.length === 0) throw this.error(`Unknown function ${name}`, node);
    const kinds = args.map(({ kind }) => kind);
    const possible = overloads.filter(({ takes }) => mayTake(takes, kinds));
    if (possible.length === 0) throw this.error(program.cannotApply(name, kinds), node);
    return program.call(name, possible, args, this.offsetOf(node));
  }

  /** Calls whose arguments are not simply evaluated first. */
  private macro(name: string, args: ASTNode[], node: ASTNode): Step | undefined {
    const [first, second, third, fourth] = args;
    if (!first || args.length > 4) return undefined;
    if (name === 'has' && !second) return this.has(first);
    if (name === 'orValue' && second && !third) {
      return program.orValue(this.value(first), this.value(second), this.offsetOf(node));
    }
    if (second?.op !== 'id' || !third) return undefined;
    if (name === 'bind' && first.op === 'id' && first.args === 'cel' && fourth) {
      const value = this.value(third);
      return this.within({ name: second.args, kind: value.kind }, (slot) =>
        program.bind(slot, value, this.value(fourth)),
      );
    }
    const build = this.loopFor(name, third, fourth);
    if (!build) return undefined;
    const over = this.value(first);
    if (!['list', 'map', 'any'].includes(over.kind)) {
      throw this.error(`Cannot loop over ${over.kind}`, first);
    }
    return this.within({ name: second.args, kind: 'any' }, (slot) =>
      build({ over, slot, offset: first.start }),
    );
  }

  private loopFor(name: string, body: ASTNode, result: ASTNode | undefined) {
    const filter = (loop: program.Loop) =>
      program.collect(loop, this.condition(body), program.variable(loop.slot, 'any'));
    if (name === 'map') {
      return (loop: program.Loop) => {
        const test = result ? this.condition(body) : program.constant(true);
        return program.collect(loop, test, this.value(result ?? body));
      };
    }
    if (result) return undefined;
    if (name === 'filter') return filter;
    if (name === 'all' || name === 'exists') {
      return (loop: program.Loop) => program.quantify(name !== 'all', loop, this.condition(body));
    }
    if (name !== 'exists_one') return undefined;
    return (loop: program.Loop) => {
      const count = this.apply('size', [filter(loop)], body);
      return this.apply('==', [count, program.constant(1n)], body);
    };
  }

  /** `has(a.b.c)` is `a.?b.?c.hasValue()`: false, not an error, when `a.b` is missing too. */
  private has(field: ASTNode): Step {
    if (!['.', '.?', '[]'].includes(field.op)) {
      throw this.error('has needs a field, as in has(data.title)', field);
    }
    return this.apply('hasValue', [this.optionalPath(field)], field);
  }

  private optionalPath(node: ASTNode): Step {
    if (node.op !== '.' && node.op !== '.?' && node.op !== '[]') return this.value(node);
    const [from, key] = node.args;
    return this.nested(node, () => {
      const name = typeof key === 'string' ? program.constant(key) : this.value(key);
      return this.apply('[?]', [this.optionalPath(from), name], node);
    });
  }

  private within(variable: Variable, compile: (slot: number) => Step): Step {
    const step = compile(this.scope.push(variable) - 1);
    this.scope.pop();
    return step;
  }

  private nested(node: ASTNode, compile: () => Step): Step {
    if (++this.depth > MAX_DEPTH) {
      throw this.error(`Expression is nested or chained more than ${MAX_DEPTH} deep`, node);
    }
    const step = compile();
    this.depth--;
    return step;
  }

  /** A method call's own position is that of its receiver, which says little in a long chain. */
  private offsetOf(node: ASTNode): number {
    return node.op === 'rcall' ? this.source.indexOf(node.args[0], node.args[1].end) : node.pos;
  }

  private error(reason: string, node: ASTNode): ExpressionError {
    return new ExpressionError(reason, this.source, this.offsetOf(node));
  }
}

function overloadsOf(name: string): Overload[] {
  return LIBRARIES.flatMap((library) => (Object.hasOwn(library, name) && library[name]) || []);
}

function mayTake(takes: readonly Kind[], kinds: Kind[]): boolean {
  return (
    takes.length === kinds.length &&
    takes.every((kind, index) => kind === 'any' || kinds[index] === 'any' || kinds[index] === kind)
  );
}
