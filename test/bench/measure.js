import { readFileSync } from 'node:fs';

/** The system's monotonic clock, which all processes on the machine share. */
export function monotonicMs() {
  return Number(process.hrtime.bigint() / 1000n) / 1000;
}

export function percentile(values, percent) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];
}

export const median = (values) => percentile(values, 50);

/** Takes each measurement once a run, in turn, so that a drift in the machine falls on all alike. */
export async function medians(runs, measurements) {
  const results = Object.fromEntries(Object.keys(measurements).map((name) => [name, []]));
  for (let run = 1; run <= runs; run++) {
    for (const [name, measure] of Object.entries(measurements)) {
      const figures = await measure();
      console.error(`  run ${run}, ${name}: ${JSON.stringify(figures, (_, v) => rounded(v))}`);
      results[name].push(figures);
    }
  }
  return mapValues(results, (all) =>
    mapValues(all[0], (_, key) => median(all.map((one) => one[key]))),
  );
}

function mapValues(object, change) {
  return Object.fromEntries(
    Object.entries(object).map(([key, value]) => [key, change(value, key)]),
  );
}

function rounded(value) {
  return typeof value === 'number' ? Number(value.toPrecision(4)) : value;
}

export function printTable(title, head, rows) {
  const cell = (value) =>
    typeof value === 'number' ? Math.round(value).toLocaleString('en') : value;
  const line = (cells) => `| ${cells.map(cell).join(' | ')} |`;
  console.log(
    [`\n## ${title}\n`, line(head), line(head.map(() => '---')), ...rows.map(line)].join('\n'),
  );
}

export const ratio = (part, whole) => (part / whole).toFixed(2);
export const ms = (value) => `${value.toFixed(1)} ms`;

/** The most that a process has had resident since it started. Linux only. */
export function peakMemory(pid) {
  const kib = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1];
  return `${Math.round((1024 * kib) / 1e6)} MB`;
}

/** Runs `work`, and gives the share of the CPU time that a virtual machine's host withheld. */
export async function stolenShare(work) {
  const before = cpuTicks();
  await work();
  const after = cpuTicks();
  return (after.stolen - before.stolen) / (after.all - before.all);
}

function cpuTicks() {
  const ticks = readFileSync('/proc/stat', 'utf8').match(/\d+/g).slice(0, 8).map(Number);
  return { stolen: ticks[7], all: ticks.reduce((sum, count) => sum + count) };
}
