import { connect } from 'node:net';
import { audit } from '../audit.js';
import { deliveryOf } from '../ledger.js';
import { until } from '../until.js';

export const apiKilled = {
  id: 'api-killed',
  title: '`kill -9` of each api',
  async inject(round) {
    const { topology, client, form } = round;
    for (const [index, api] of topology.apis.slice(0, form.restartsOfEachRole).entries()) {
      if (index > 0) await round.progress();
      await until('requests to be under way', () => client.inFlight.size > 0);
      topology.apis.shift();
      await api.end('SIGKILL');
      await topology.addApi();
    }
  },
};

export const workersKilled = {
  id: 'workers-killed',
  title: '`kill -9` of both workers',
  mayRepeat: true,
  async inject({ topology }) {
    await topology.receiver.midDelivery(() => topology.killWorkers());
    await Promise.all([topology.addWorker(), topology.addWorker()]);
  },
  afterwards: takeover,
};

export const workerFrozen = {
  id: 'worker-frozen',
  title: 'A worker frozen past its lease',
  mayRepeat: true,
  async inject(round) {
    const { topology } = round;
    // Alone, the worker is certain to be the one that holds the claims.
    await topology.workers.pop().end('SIGTERM');
    const [worker] = topology.workers;
    await topology.receiver.midDelivery(() => worker.signal('SIGSTOP'));
    await topology.addWorker();
    await takeover(round);
    await round.delivered();
    worker.signal('SIGCONT');
  },
};

export const rollingRestart = {
  id: 'rolling-restart',
  title: 'Rolling restart',
  async inject(round) {
    const { topology } = round;
    const { apis, workers, receiver } = topology;
    const exitCodes = [];
    for (let replaced = 0; replaced < round.form.restartsOfEachRole; replaced++) {
      if (replaced > 0) await round.progress();
      const [worker, api] = [workers.shift(), apis[0]];
      // As a browser opens one, in case it needs it.
      const unused = connect(new URL(api.origin).port, '127.0.0.1').on('error', () => {});
      const exits = await receiver.midDelivery(async () => {
        const exits = [worker, api].map((one) => one.end('SIGTERM'));
        // The proxy learns of it late, so the api gets requests while it stops.
        await Promise.all([worker, api].map((one) => one.prints(/^Stopping/m)));
        apis.shift();
        return exits;
      });
      exitCodes.push(...(await Promise.all(exits)));
      unused.destroy();
      await topology.addProcesses(1);
    }
    round.expect(
      exitCodes.every((code) => code === 0),
      `the processes exited with ${exitCodes.join(', ')}`,
    );
  },
  afterwards(round) {
    const { unknownArrived } = audit(round.ledger);
    round.expect(!unknownArrived, `${unknownArrived} events were stored without an answer`);
  },
};

/** Deliveries were in flight, and nobody recorded their answers, so they must be sent again. */
export function takeover({ ledger: { arrivals } }) {
  const deliveries = new Set();
  let seen = 0;
  return until('another worker to take over', () => {
    while (seen < arrivals.length) deliveries.add(deliveryOf(arrivals[seen++]));
    return deliveries.size < seen;
  });
}
