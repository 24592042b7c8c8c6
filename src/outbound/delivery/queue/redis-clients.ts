import { setTimeout as sleep } from 'node:timers/promises';
import { Redis } from 'ioredis';
import type { RedisTarget } from './redis-url.js';

const RETRY_MS = 500;
/** The server is now a replica, or wants a password that it did not want before. */
const NEEDS_NEW_CONNECTION = /READONLY|NOAUTH/;

/** Creates Bull's connections, so that whatever Redis does can only delay jobs. */
export class RedisClients {
  readonly all: Redis[] = [];

  constructor(private readonly target: RedisTarget) {}

  get prefix(): string {
    return this.target.prefix;
  }

  create(type: 'client' | 'subscriber' | 'bclient'): Redis {
    const client = new Redis({
      ...this.target.options,
      // Without it, a connection counts as ready even if its login failed. Bull allows it only here.
      enableReadyCheck: type === 'client',
      maxRetriesPerRequest: null,
      keepAlive: 10_000,
      disconnectTimeout: RETRY_MS,
      retryStrategy: () => RETRY_MS,
      reconnectOnError: ({ message }) => NEEDS_NEW_CONNECTION.test(message),
    });
    handleUnwatchedCommands(client);
    this.all.push(client);
    return client;
  }
}

/**
 * Bull and ioredis send these two without handling a failure, which would end the process. A wrong
 * password or a missing permission makes them fail.
 */
function handleUnwatchedCommands(redis: Redis): void {
  const subscribe = redis.subscribe.bind(redis) as (...args: unknown[]) => Promise<unknown>;
  const client = redis.client.bind(redis) as (...args: unknown[]) => Promise<unknown>;
  Object.assign(redis, {
    /** Bull takes no job until it has subscribed. */
    async subscribe(...args: unknown[]) {
      while (redis.status !== 'end') {
        try {
          return await subscribe(...args);
        } catch (error) {
          if (redis.listenerCount('error') > 0) redis.emit('error', error);
          await sleep(RETRY_MS, undefined, { ref: false });
        }
      }
    },
    /** It only names the connection, which some hosts forbid. */
    client: (...args: unknown[]) => client(...args).catch(() => undefined),
  });
}
