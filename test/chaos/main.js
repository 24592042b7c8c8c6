// The fault suite. docs/operating/reliability.md says what it checks, and how to read its table.
import { Command, Option } from 'commander';
import { FAULTS } from './faults/faults.js';
import { report, seconds } from './report.js';
import { Round } from './round.js';
import { Topology } from './topology/topology.js';

const FULL = {
  leaseMs: 15_000,
  eventsPerSecond: 1200,
  // On each side of twelve faults, which makes more than 100,000 on any machine.
  eventsEachSide: 4200,
  outageMs: 20_000,
  waves: 6,
  refusalsEachWave: 4000,
  longestMs: 30 * 60_000,
};
const SHORT = {
  leaseMs: 8000,
  eventsPerSecond: 400,
  eventsEachSide: 300,
  outageMs: 1500,
  waves: 6,
  refusalsEachWave: 1500,
  longestMs: 15 * 60_000,
};

const { short, seed, only } = new Command('npm run chaos --')
  .option('--short', 'less load, shorter outages and a shorter lease')
  .option('--seed <text>', 'decides the requests, and when the faults strike', '1')
  .addOption(new Option('--only <faults...>').choices(FAULTS.map(({ id }) => id)))
  .parse()
  .opts();
const form = { ...(short ? SHORT : FULL), seed };
const topology = new Topology(form.leaseMs);
const rounds = [];

async function run() {
  await topology.start();
  for (const fault of FAULTS.filter(({ id }) => only?.includes(id) ?? true)) {
    console.error(`${seconds(performance.now()).padStart(8)}  ${fault.title}`);
    const round = new Round(fault, topology, form);
    // A round that gives up is reported. One that is interrupted has nothing to say yet.
    await round.run().finally(() => rounds.push(round));
  }
}

/** Rejects at whatever must end the run early, so that every way out passes the clean-up. */
function interruption() {
  return new Promise((_, reject) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
      process.on(signal, () => reject(new Error(`Stopped by ${signal}`)));
    }
    process.on('uncaughtException', reject);
    setTimeout(reject, form.longestMs, new Error(`Out of time after ${seconds(form.longestMs)}`));
  });
}

const failure = await Promise.race([run(), interruption()]).catch((error) => error);
const title = `${short ? 'Short' : 'Full'} form, seed ${seed}, ${seconds(performance.now())}`;
const violations = [...report(title, rounds), ...(failure ? [failure.message] : [])];
await topology.stop({ keepLogs: violations.length > 0 });

if (violations.length === 0) console.log('\nEvery check held.');
else console.log(`\nFAILED\n${violations.join('\n')}\n\nThe logs are in ${topology.folder}`);
process.exit(violations.length === 0 ? 0 : 1);
