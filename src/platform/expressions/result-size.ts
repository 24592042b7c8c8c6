import { ExactNumber } from '../json/json.js';
import { ExpressionError } from './expression-error.js';
import { isKind, keysOf, type Value } from './value.js';

const SPARE_CHARACTERS = 256 * 1024;
const SPARE_VALUES = 50_000;
const MAY_BE_ESCAPED = /[^ -\ud7ff\ue000-\uffff]/;

/** Writing JSON costs time for each value as well as each character, so both are counted. */
export interface Size {
  values: number;
  characters: number;
}

/** Holds a result to a size that follows the event's: any can pass through, none be blown up. */
export class ResultSize implements Size {
  values = 0;
  characters = 0;
  private dataSize: Size | undefined;

  constructor(private readonly data: Value) {}

  /** Counts a value without its children. */
  add(value: Value): void {
    this.grow(1, charactersOf(value));
  }

  addData(): void {
    const { values, characters } = (this.dataSize ??= sizeOf(this.data));
    this.grow(values, characters);
  }

  grow(moreValues: number, moreCharacters: number): void {
    const values = (this.values += moreValues) - SPARE_VALUES;
    const characters = (this.characters += moreCharacters) - SPARE_CHARACTERS;
    if (values <= 0 && characters <= 0) return;
    const data = (this.dataSize ??= sizeOf(this.data));
    if (values > 2 * data.values || characters > 2 * data.characters) {
      throw new ExpressionError(
        "The result is too large: it may exceed twice the event's data by 256 KiB or 50,000 values",
      );
    }
  }
}

const sizesOfEvents = new WeakMap<object, Size>();

/** An event is measured once, however many webhooks transform it. */
function sizeOf(data: Value): Size {
  if (typeof data !== 'object' || data === null) return measure(data, { values: 0, characters: 0 });
  let size = sizesOfEvents.get(data);
  if (!size) sizesOfEvents.set(data, (size = measure(data, { values: 0, characters: 0 })));
  return size;
}

function measure(value: Value, size: Size): Size {
  size.values++;
  size.characters += charactersOf(value);
  if (isKind(value, 'list')) {
    for (const item of value) measure(item, size);
  } else if (isKind(value, 'map')) {
    for (const key of keysOf(value)) measure(value[key] ?? null, measure(key, size));
  }
  return size;
}

function charactersOf(value: Value): number {
  if (value instanceof ExactNumber) return value.value.length;
  if (typeof value !== 'string') return 0;
  return MAY_BE_ESCAPED.test(value) ? JSON.stringify(value).length : value.length;
}
