import { migrationRace } from './migration.js';
import { none } from './none.js';
import { callersHangUp, pastCapacity } from './overload.js';
import { postgresFrozen, postgresKilled, postgresRestarted } from './postgres.js';
import { apiKilled, rollingRestart, workerFrozen, workersKilled } from './processes.js';
import { redisFlushed, redisFrozen, redisStopped } from './redis.js';

/**
 * `inject(round)` causes a fault and takes its cause away again; the rest is up to Hookwright.
 * `afterwards(round)` runs once nothing is pending. A repeated delivery is a violation unless the
 * fault `mayRepeat`, and the usual traffic runs throughout unless it has its `ownLoad`.
 */
export const FAULTS = [
  none,
  apiKilled,
  workersKilled,
  workerFrozen,
  redisFlushed,
  redisStopped,
  redisFrozen,
  postgresRestarted,
  postgresKilled,
  postgresFrozen,
  rollingRestart,
  migrationRace,
  pastCapacity,
  callersHangUp,
];
