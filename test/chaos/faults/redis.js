import { until } from '../until.js';

const KEYS = '{hookwright}:deliveries';

/** Deliveries must go on while Redis is away. */
function outage(id, title, strike, heal) {
  return {
    id,
    title,
    async inject(round) {
      await strike(round.topology.redis);
      await round.progress();
      await round.delivered();
      await heal?.(round.topology.redis);
      await until('jobs to be added again', () => holds(round, `${KEYS}:id`));
    },
    // The sweeper would hide workers that never listen to Redis again.
    afterwards: (round) =>
      until('workers to take jobs again', async () => !(await holds(round, `${KEYS}:wait`))),
  };
}

const holds = async ({ topology }, key) => (await topology.redis.command(`EXISTS ${key}`)) === '1';

export const redisFlushed = outage('redis-flushed', 'Redis flushed', (redis) =>
  redis.command('FLUSHALL'),
);

export const redisStopped = outage(
  'redis-stopped',
  'Redis stopped, and restarted empty',
  (redis) => redis.process.end('SIGTERM'),
  (redis) => redis.start(),
);

export const redisFrozen = outage(
  'redis-frozen',
  'Redis frozen',
  (redis) => redis.process.signal('SIGSTOP'),
  (redis) => redis.process.signal('SIGCONT'),
);
