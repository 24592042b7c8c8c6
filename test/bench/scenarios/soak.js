import { readFileSync } from 'node:fs';
import { medians, monotonicMs, printTable, ratio } from '../measure.js';
import { QUEUES, withProduct } from '../subjects.js';

/** BENCH_MINUTES=3 BENCH_QUEUE=Bull tries a shorter run, on one queue. */
const MINUTES = Number(process.env.BENCH_MINUTES ?? 10);
const CHOSEN = process.env.BENCH_QUEUE ? [process.env.BENCH_QUEUE] : QUEUES;
/** One minute, so that from the second minute on, rows go as fast as they come. */
const SETTINGS = { HOOKWRIGHT_RETENTION_DAYS: '0.0007' };
const BURST_SECONDS = 5;

const STORED = `SELECT
  (SELECT count(*) FROM events)::int AS events,
  (SELECT count(*) FROM webhook_deliveries)::int AS deliveries,
  pg_database_size(current_database())::float AS "databaseBytes",
  (SELECT sum(size) FROM pg_ls_waldir())::float AS "walBytes"`;

/** Whether rate, memory and disk hold under a full load, while retention removes what it adds. */
export async function soak(rig, runs) {
  if (!(MINUTES > 2)) throw new Error('BENCH_MINUTES must be more than 2');
  if (!QUEUES.includes(CHOSEN[0])) throw new Error(`BENCH_QUEUE must be ${QUEUES.join(' or ')}`);
  const measure = (queue) => async () => {
    const minutes = await withProduct(rig, queue, byMinute, undefined, SETTINGS);
    printMinutes(queue, minutes);
    return lastOverSecond(minutes);
  };
  const results = await medians(runs, Object.fromEntries(CHOSEN.map((one) => [one, measure(one)])));
  const rows = Object.entries(results).map(([queue, ratios]) => [
    queue,
    ...Object.values(ratios).map((value) => value.toFixed(2)),
  ]);
  const head = ['Queue', 'Rate', 'Memory', 'Database', 'Database for each stored event'];
  printTable('The last minute ÷ the second', head, rows);
}

function lastOverSecond(minutes) {
  const change = (of) => of(minutes.at(-1)) / of(minutes[1]);
  return {
    rate: change(({ rate }) => rate),
    memory: change(({ residentBytes }) => residentBytes),
    database: change(({ databaseBytes }) => databaseBytes),
    databaseEach: change(({ databaseBytes, events }) => databaseBytes / events),
  };
}

async function byMinute(product) {
  await product.addWebhooks(1);
  const load = product.load();
  const start = monotonicMs();
  const minutes = [];
  while (minutes.length < MINUTES) {
    const end = start + Math.min(minutes.length + 1, MINUTES) * 60_000;
    const figures = {
      ...(await loadUntil(load, end, minutes.at(-1)?.rate)),
      ...(await product.rig.sql(STORED, product.database.url)).rows[0],
      residentBytes: residentBytes(product.pid),
    };
    console.error(`  minute ${minutes.push(figures)}: ${Math.round(figures.rate)} a second`);
  }
  return minutes;
}

/** Each burst waits for its last arrival, so no backlog is carried into the next minute. */
async function loadUntil(load, end, firstRate = 50) {
  const [start, cpuBefore] = [monotonicMs(), process.cpuUsage()];
  let delivered = 0;
  for (let rate = firstRate, now = start; now < end; now = monotonicMs()) {
    const events = Math.ceil(rate * Math.min(BURST_SECONDS, Math.max(1, (end - now) / 1000)));
    rate = await load.burst(events, 1);
    delivered += events;
  }
  const { user, system } = process.cpuUsage(cpuBefore);
  return {
    rate: (delivered * 1000) / (monotonicMs() - start),
    // This process does the same work for every event, so its cost shows the host's speed.
    loadMicros: (user + system) / delivered,
  };
}

function residentBytes(pid) {
  return 1024 * /VmRSS:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1];
}

function printMinutes(queue, minutes) {
  const columns = {
    'Deliveries a second': (minute) => minute.rate,
    "Load generator's CPU an event, µs": (minute) => minute.loadMicros,
    'Events stored': (minute) => minute.events,
    'Deliveries stored': (minute) => minute.deliveries,
    'Memory, MB': (minute) => minute.residentBytes / 1e6,
    'Database, MB': (minute) => minute.databaseBytes / 1e6,
    'WAL, MB': (minute) => minute.walBytes / 1e6,
  };
  const cells = Object.values(columns);
  printTable(
    `Steady load with retention, ${queue}`,
    ['Minute', ...Object.keys(columns)],
    [
      ...minutes.map((minute, index) => [index + 1, ...cells.map((of) => of(minute))]),
      ['Last ÷ second', ...cells.map((of) => ratio(of(minutes.at(-1)), of(minutes[1])))],
    ],
  );
}
