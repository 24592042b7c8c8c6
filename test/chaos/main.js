// The fault suite. docs/operating/reliability.md says what it checks, and how to read its table.
import { Command, Option } from 'commander';
import { FAULTS } from './faults/faults.js';
import { report, seconds } from './report.js';
import { Round } from './round.js';
import { Topology } from './topology/topology.js';

const FULL = {
  events: 1_000_000,
  leaseMs: 15_000,
  // As fast as they are delivered: `backlog` is what holds them back.
  bulk: { batch: 500, requestEveryMs: 0 },
  backlog: 4000,
  eventsEachSide: 10_000,
  restartsOfEachRole: 2,
  outageMs: 20_000,
  fanOut: { webhooks: 1100, events: 6 },
  erasedEvents: 5000,
  waves: 6,
  refusalsEachWave: 4000,
  longestMs: 45 * 60_000,
};
const SHORT = {
  events: 3000,
  leaseMs: 4000,
  bulk: { batch: 40, requestEveryMs: 1000 },
  backlog: 500,
  eventsEachSide: 80,
  restartsOfEachRole: 1,
  outageMs: 500,
  fanOut: { webhooks: 100, events: 21 },
  erasedEvents: 500,
  waves: 4,
  refusalsEachWave: 600,
  longestMs: 15 * 60_000,
};

const { short, seed, only } = new Command('npm run chaos --')
  .option('--short', 'less load, shorter outages, a shorter lease, and not the slow faults')
  .option('--seed <text>', 'decides the requests, and when the faults strike', '1')
  .addOption(new Option('--only <faults...>').choices(FAULTS.map(({ id }) => id)))
  .parse()
  .opts();
const form = { ...(short ? SHORT : FULL), seed };
const isChosen = ({ id, isSlow }) => only?.includes(id) ?? !(short && isSlow);
const faults = FAULTS.filter(isChosen);
const withTraffic = (some) => some.filter(({ ownLoad }) => !ownLoad).length;
const leastEvents = Math.ceil((form.events * withTraffic(faults)) / withTraffic(FAULTS));
const topology = new Topology(form.leaseMs);
const rounds = [];

async function run() {
  await topology.start(faults[0].startsOn);
  let eventsLeft = leastEvents;
  for (const [index, fault] of faults.entries()) {
    console.error(`${seconds(performance.now()).padStart(8)}  ${fault.title}`);
    const round = new Round(fault, topology, form);
    const share = eventsLeft / withTraffic(faults.slice(index));
    // A round that gives up is reported. One that is interrupted has nothing to say yet.
    await round.run(share).finally(() => rounds.push(round));
    eventsLeft -= round.ledger.acknowledged;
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
const violations = [...report(title, rounds, leastEvents), ...(failure ? [failure.message] : [])];
await topology.stop({ keepLogs: violations.length > 0 });

if (violations.length === 0) console.log('\nEvery check held.');
else console.log(`\nFAILED\n${violations.join('\n')}\n\nThe logs are in ${topology.folder}`);
process.exit(violations.length === 0 ? 0 : 1);
