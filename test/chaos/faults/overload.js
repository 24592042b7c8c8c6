import { isTurnedAway } from '../audit.js';

const FILLER = 'x'.repeat(16 * 1024);
/** The default of HOOKWRIGHT_MAX_CONCURRENT_REQUESTS. */
const CAPACITY = 1024;
const MOST_REQUESTS_A_WAVE = 20_000;
/** Of the later waves' peak over the earlier ones'. Garbage collection alone moves it by a fifth. */
const MOST_GROWTH = 1.4;
const MOST_MEGABYTES = 700;

export const pastCapacity = {
  id: 'past-capacity',
  title: 'Past capacity',
  ownLoad: true,
  async inject(round) {
    await inWaves(round, async () => {
      const { answered } = await whileStalled(round, () => flood(round, CAPACITY + 256));
      await answered;
    });
    const unanswered = round.ledger.exchanges.filter(({ status }) => !status).length;
    round.expect(unanswered === 0, `${unanswered} requests got no answer`);
  },
};

export const callersHangUp = {
  id: 'callers-hang-up',
  title: 'Past capacity, with callers who hang up',
  ownLoad: true,
  inject: (round) =>
    whileStalled(round, () => inWaves(round, async () => (await flood(round, 256, 500)).answered)),
};

/** Stalled writes put one api past its capacity on any machine, however fast. */
function whileStalled({ topology }, work) {
  return topology.postgres.session(async (query) => {
    await query('BEGIN; LOCK TABLE events IN SHARE MODE');
    return work();
  });
}

/** Sends without a pause, heedless of Retry-After, until enough requests have been turned away. */
function flood({ topology, client, ledger, form }, callers, hangUpMs = undefined) {
  let [sent, turnedAway] = [0, 0];
  return new Promise((resolve, reject) => {
    const call = async () => {
      while (turnedAway < form.refusalsEachWave) {
        if (sent++ >= MOST_REQUESTS_A_WAVE) {
          return reject(new Error(`Only ${turnedAway} of ${sent} requests were turned away`));
        }
        const publication = ledger.open(1);
        const body = client.bodyOf(publication, FILLER);
        const signal = hangUpMs && AbortSignal.timeout(hangUpMs);
        const answer = await client.send(topology.apis[0].origin, publication, body, signal);
        ledger.close(publication, answer);
        if (isTurnedAway(answer)) turnedAway++;
      }
      resolve({ answered });
    };
    const answered = Promise.all(Array.from({ length: callers }, call));
  });
}

/** Repeats `wave`, and checks that the api's memory does not grow from one to the next. */
async function inWaves(round, wave) {
  const [api] = round.topology.apis;
  const peaks = [];
  while (peaks.length < round.form.waves) {
    let peak = 0;
    const sample = () => (peak = Math.max(peak, api.hasEnded ? 0 : api.residentMegabytes));
    const sampling = setInterval(sample, 50);
    await wave().finally(() => clearInterval(sampling));
    peaks.push(Math.round(sample()));
  }
  const warm = Math.max(...peaks.slice(0, peaks.length / 2));
  const memory = `api's peak in each wave: ${peaks.join(', ')} MB`;
  round.notes.push(memory);
  const isFlat = Math.max(...peaks) <= Math.min(warm * MOST_GROWTH, MOST_MEGABYTES);
  round.expect(isFlat, `memory grew: ${memory}`);
}
