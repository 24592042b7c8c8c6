import { ExactNumber, type Json } from '../json/json.js';
import type { Budget } from './budget.js';
import { ExpressionError } from './expression-error.js';
import { ResultSize, type Size } from './result-size.js';
import { timeText } from './time.js';
import { Duration, isKind, keysOf, Optional, type Value, type ValueMap } from './value.js';

/** Above the deepest event that can be configured, and below what fills the stack. */
const MAX_DEPTH = 600;
const CONVERSION_COST = 8;
const VALUES_WORTH_REMEMBERING = 16;

/**
 * Turns what a transform gave into JSON. Parts of the event are shared, not copied, and count in
 * full wherever they appear, since that is how they are written out.
 */
export class ResultWriter {
  private readonly size: ResultSize;
  private readonly written = new Map<object, Size & { json: Json; depth: number }>();

  constructor(
    private readonly data: Value,
    private readonly budget: Budget,
  ) {
    this.size = new ResultSize(data);
  }

  write(value: Value, depth = 0): Json {
    if (depth > MAX_DEPTH) throw new ExpressionError('The result is nested too deeply');
    if (typeof value === 'bigint') return this.write(this.integer(value));
    if (value instanceof Date || value instanceof Duration) {
      return this.write(timeText(value, this.budget));
    }
    if (value instanceof Optional) {
      throw new ExpressionError('The result holds an optional: end it with .orValue(...)');
    }
    if (typeof value === 'object' && value === this.data) {
      this.size.addData();
      return value as Json;
    }
    this.size.add(value);
    return isKind(value, 'list') || isKind(value, 'map') ? this.children(value, depth + 1) : value;
  }

  /** A part that appears many times is walked once, so a huge result is refused quickly. */
  private children(parent: Value[] | ValueMap, depth: number): Json {
    const known = this.written.get(parent);
    if (known && depth <= known.depth) {
      this.size.grow(known.values, known.characters);
      return known.json;
    }
    const { values: valuesBefore, characters: charactersBefore } = this.size;
    const json = Array.isArray(parent) ? this.list(parent, depth) : this.map(parent, depth);
    const values = this.size.values - valuesBefore;
    const characters = this.size.characters - charactersBefore;
    if (values >= VALUES_WORTH_REMEMBERING) {
      this.written.set(parent, { json, depth, values, characters });
    }
    return json;
  }

  private list(list: Value[], depth: number): Json {
    let copy: Value[] | undefined;
    list.forEach((item, index) => {
      const json = this.write(item, depth);
      if (json !== item) (copy ??= [...list])[index] = json;
    });
    if (copy) this.budget.spend(CONVERSION_COST + list.length);
    return (copy ?? list) as Json;
  }

  private map(map: ValueMap, depth: number): Json {
    const keys = keysOf(map);
    let copy: ValueMap | undefined;
    for (const key of keys) {
      this.size.add(key);
      const item = map[key] ?? null;
      const json = this.write(item, depth);
      if (json !== item) (copy ??= { ...map })[key] = json;
    }
    if (copy) this.budget.spend(CONVERSION_COST * keys.length);
    return (copy ?? map) as Json;
  }

  private integer(value: bigint): number | ExactNumber {
    this.budget.spend(CONVERSION_COST);
    return Number.isSafeInteger(Number(value)) ? Number(value) : new ExactNumber(value.toString());
  }
}
