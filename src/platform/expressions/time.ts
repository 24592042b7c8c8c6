import { LRUCache } from 'lru-cache';
import type { Budget } from './budget.js';
import { toDouble } from './numbers.js';
import { type Library, overload } from './overload.js';
import { Duration, Fault, quote } from './value.js';

const RFC_3339 = /^(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\d(\.\d{1,9})?(Z|[+-]\d\d:\d\d))?$/i;
const DURATION_PART = /(\d{1,15}(?:\.\d{1,9})?)(ms|s|m|h)/g;
const DURATION = new RegExp(`^-?(${DURATION_PART.source}){1,4}$`);
const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const [EARLIEST, LATEST] = [Date.parse('0001-01-01'), Date.parse('9999-12-31T23:59:59.999Z')];
const TEXT_COST = 80;
/** The price of loading a zone, paid even when it is cached so that cost never varies. */
const ZONE_COST = 10_000;

const FIELDS: Record<string, (date: Date) => number> = {
  getFullYear: (date) => date.getUTCFullYear(),
  getMonth: (date) => date.getUTCMonth(),
  getDate: (date) => date.getUTCDate(),
  getDayOfWeek: (date) => date.getUTCDay(),
  getHours: (date) => date.getUTCHours(),
  getMinutes: (date) => date.getUTCMinutes(),
  getSeconds: (date) => date.getUTCSeconds(),
};

export const time: Library = {
  timestamp: [
    overload(['string'], 'timestamp', ([text], budget) => parseTimestamp(text, budget)),
    overload(['number'], 'timestamp', ([n], budget) => at(toDouble(n, budget) * 1000, budget)),
  ],
  duration: [overload(['string'], 'duration', ([text], budget) => parseDuration(text, budget))],
  int: [
    overload(['timestamp'], 'number', ([date]) => BigInt(Math.floor(date.getTime() / 1000))),
    overload(['duration'], 'number', ([span]) => BigInt(Math.trunc(span.milliseconds / 1000))),
  ],
  string: [
    overload(['timestamp'], 'string', ([date], budget) => timeText(date, budget)),
    overload(['duration'], 'string', ([span], budget) => timeText(span, budget)),
  ],
  '+': [
    overload(['timestamp', 'duration'], 'timestamp', ([date, span], budget) =>
      at(date.getTime() + span.milliseconds, budget),
    ),
    overload(['duration', 'duration'], 'duration', ([a, b]) =>
      lasting(a.milliseconds + b.milliseconds),
    ),
  ],
  '-': [
    overload(['timestamp', 'timestamp'], 'duration', ([a, b]) =>
      lasting(a.getTime() - b.getTime()),
    ),
    overload(['timestamp', 'duration'], 'timestamp', ([date, span], budget) =>
      at(date.getTime() - span.milliseconds, budget),
    ),
    overload(['duration', 'duration'], 'duration', ([a, b]) =>
      lasting(a.milliseconds - b.milliseconds),
    ),
  ],
  ...Object.fromEntries(Object.entries(FIELDS).map(([name, read]) => [name, field(read)])),
};

export function timeText(value: Date | Duration, budget: Budget): string {
  budget.spend(TEXT_COST);
  return value instanceof Duration ? `${value.milliseconds / 1000}s` : value.toISOString();
}

function at(milliseconds: number, budget: Budget): Date | Fault {
  budget.spend(8);
  const inRange = milliseconds >= EARLIEST && milliseconds <= LATEST;
  return inRange ? new Date(milliseconds) : new Fault('Timestamp out of range');
}

function lasting(milliseconds: number): Duration | Fault {
  const inRange = Math.abs(milliseconds) <= LATEST - EARLIEST;
  return inRange ? new Duration(milliseconds) : new Fault('Duration out of range');
}

function parseTimestamp(text: string, budget: Budget): Date | Fault {
  budget.spend(TEXT_COST);
  const day = RFC_3339.exec(text)?.[1];
  // Date.parse reads 30 February as a day in March.
  const isReal = day !== undefined && new Date(day).getUTCDate() === Number(day.slice(8));
  const milliseconds = isReal ? Date.parse(text) : NaN;
  if (Number.isNaN(milliseconds)) return new Fault(`${quote(text)} is not an RFC 3339 timestamp`);
  return at(milliseconds, budget);
}

function parseDuration(text: string, budget: Budget): Duration | Fault {
  budget.spend(TEXT_COST);
  if (!DURATION.test(text)) return new Fault(`${quote(text)} is not a duration such as "1h30m"`);
  let total = 0;
  for (const [, amount, unit = ''] of text.matchAll(DURATION_PART)) {
    total += Number(amount) * (UNIT_MS[unit] ?? 0);
  }
  return lasting(text.startsWith('-') ? -total : total);
}

function field(read: (date: Date) => number) {
  return [
    overload(['timestamp'], 'number', ([date]) => BigInt(read(date))),
    overload(['timestamp', 'string'], 'number', ([date, zone], budget) => {
      budget.spend(ZONE_COST + zone.length);
      const offset = offsetOf(zone, date);
      return offset instanceof Fault ? offset : BigInt(read(new Date(date.getTime() + offset)));
    }),
  ];
}

const zones = new LRUCache<string, Intl.DateTimeFormat>({
  max: 100,
  memoMethod: (timeZone) => new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' }),
});

function offsetOf(zone: string, date: Date): number | Fault {
  try {
    const text = /^[+-]\d\d:\d\d$/.test(zone) ? zone : zones.memo(zone).format(date);
    const [, sign = '+', hours = 0, minutes = 0] = /([+-])(\d\d):(\d\d)/.exec(text) ?? [];
    return (sign === '-' ? -60_000 : 60_000) * (Number(hours) * 60 + Number(minutes));
  } catch {
    return new Fault(`${quote(zone)} is not a time zone`);
  }
}
