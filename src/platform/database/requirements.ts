import type { SessionFacts } from './session.repository.js';

const OLDEST_VERSION = 150_000;

interface Setting {
  value: string;
  /** The server's values that work too. */
  accepts?: RegExp;
  /** Results are right without it. */
  optional?: boolean;
}

/** What our SQL and the driver assume, whatever the server, database or role has as its default. */
const SETTINGS: Record<string, Setting> = {
  // Row locks and upserts wait for each other. At a stricter level they fail instead.
  default_transaction_isolation: { value: 'read committed' },
  // An accepted event is on disk. A value that also waits for a standby is kept.
  synchronous_commit: { value: 'on', accepts: /^(local|remote_\w+)$/ },
  DateStyle: { value: 'ISO', accepts: /^ISO/ },
  IntervalStyle: { value: 'postgres' },
  TimeZone: { value: 'UTC', accepts: /^(Etc\/)?(UTC|GMT)$/ },
  extra_float_digits: { value: '1', accepts: /^[23]$/ },
  array_nulls: { value: 'on' },
  standard_conforming_strings: { value: 'on' },
  transform_null_equals: { value: 'off' },
  quote_all_identifiers: { value: 'off' },
  // A process that freezes inside a transaction must not keep its row locks.
  idle_in_transaction_session_timeout: { value: '15000', optional: true },
  statement_timeout: { value: '0', optional: true },
  lock_timeout: { value: '0', optional: true },
  transaction_timeout: { value: '0', optional: true },
};

export const SETTING_NAMES = Object.keys(SETTINGS);

/** The settings whose present value does not suit us, each with the value that does. */
export function settingsToChange({ settings }: SessionFacts): Record<string, string> {
  const unsuitable = Object.entries(SETTINGS).filter(([name, { value, accepts }]) => {
    const present = settings[name];
    return present !== undefined && present !== value && !accepts?.test(present);
  });
  return Object.fromEntries(unsuitable.map(([name, { value }]) => [name, value]));
}

export interface Problem {
  /** One line, with what to run. */
  message: string;
  isFatal: boolean;
}

/** A database that already holds data keeps opening where it can, so it gets only a warning. */
export function findProblems(facts: SessionFacts, hasSessions: boolean): Problem[] {
  const { version, encoding, user, database, schema, isSetUp } = facts;
  const problems: Problem[] = [];
  const add = (isFatal: boolean, message: string) => problems.push({ isFatal, message });

  if (version < OLDEST_VERSION) {
    add(
      !isSetUp,
      `This is PostgreSQL ${Math.floor(version / 10_000)}, and Hookwright needs 15 or later.`,
    );
  }
  if (facts.isReadOnly) {
    add(
      true,
      `The database ${database} is read-only: point DATABASE_URL at the primary server, with default_transaction_read_only off.`,
    );
  }
  if (encoding !== 'UTF8') {
    add(
      !isSetUp,
      `The database ${database} has the encoding ${encoding}, and Hookwright needs UTF8. ` +
        `${isSetUp ? 'Dump it and restore it into a new one' : 'Use a new one'}: ` +
        `CREATE DATABASE new_name OWNER ${user} TEMPLATE template0 ENCODING 'UTF8' LOCALE 'C.UTF-8';`,
    );
  }
  if (!isSetUp && !facts.canCreate) {
    const fix = schema
      ? `GRANT CREATE ON SCHEMA ${schema} TO ${user}`
      : `CREATE SCHEMA AUTHORIZATION ${user}`;
    add(
      true,
      `The user ${user} may not create tables in the database ${database}. As its owner, run there: ${fix};`,
    );
  }
  const changes = hasSessions ? [] : Object.entries(settingsToChange(facts));
  if (changes.length > 0) {
    const commands = changes.map(
      ([name, value]) => `ALTER ROLE ${user} IN DATABASE ${database} SET ${name} = '${value}';`,
    );
    add(
      changes.some(([name]) => !SETTINGS[name]?.optional),
      'Hookwright cannot change settings through a pooler in transaction mode. ' +
        `Use session mode, or run this and then restart the pooler: ${commands.join(' ')}`,
    );
  }
  return problems;
}
