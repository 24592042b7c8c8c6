import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect } from 'node:net';
import { createServer } from 'node:tls';
import { afterAll, afterEach, describe, expect, it } from '@jest/globals';
import { RedisClients } from '../../../src/outbound/delivery/queue/redis-clients.js';
import { parseRedisUrl } from '../../../src/outbound/delivery/queue/redis-url.js';
import { cleanUp, freePort, hookwright, tempFolder } from '../../cli/processes.js';
import { TEST_CERTIFICATES } from '../../support/certificates.js';
import { eventually } from '../../support/eventually.js';
import { Hub } from '../../support/hub.js';
import { describeWith } from '../../support/programs.js';
import { startReceiver } from '../../support/receiver.js';
import { startRedis } from '../../support/redis.js';

const { cert, key, ca } = TEST_CERTIFICATES;

afterAll(cleanUp);

describe('REDIS_URL', () => {
  it.each([
    ['redis://cache/', { host: 'cache', port: 6379, db: 0, tls: undefined }],
    ['redis://cache:6380/2/?family=6', { port: 6380, db: 2, family: 6 }],
    ['redis://[::1]:6380', { host: '::1' }],
    ['redis://:a/b+c%#=@cache', { username: undefined, password: 'a/b+c%#=' }],
    ['redis://secret@cache', { username: undefined, password: 'secret' }],
    ['redis://me:secret@cache', { username: 'me', password: 'secret' }],
  ])('%s is read as its host means it', (url, options) => {
    expect(parseRedisUrl(url).options).toMatchObject(options);
  });

  it.each(['redis://:hunter2@cache/jobs', 'redis://:hunter2@cache?family=ipv6'])(
    '%s is refused',
    (url) => {
      expect(() => parseRedisUrl(url)).toThrow(/^The (path|family) of REDIS_URL must be/);
    },
  );
});

describeWith('redis-server', "a host's Redis", () => {
  let redis, hub;
  afterEach(async () => {
    await hub?.stop();
    await redis.stop();
    hub = undefined;
  });

  it('is told the server name over TLS, and its certificate is checked unless turned off', async () => {
    redis = await startRedis();
    const names = [];
    const front = createServer({ cert: readFileSync(cert), key: readFileSync(key) }, (socket) => {
      names.push(socket.servername);
      const back = connect(new URL(redis.url).port, '127.0.0.1').on('error', () => {});
      socket
        .on('error', () => {})
        .pipe(back)
        .pipe(socket);
    });
    await once(front.listen(0, '127.0.0.1'), 'listening');
    const open = (query) => {
      const target = parseRedisUrl(`rediss://localhost:${front.address().port}?family=4${query}`);
      return new RedisClients(target).create('client');
    };

    const checking = open('');
    const [error] = await once(checking, 'error');
    checking.disconnect();
    const trusting = open('&ssl_cert_reqs=none');
    expect(await trusting.ping()).toBe('PONG');
    trusting.disconnect();
    front.close();

    expect(error.message).toMatch(/certificate/);
    expect(names).toContain('localhost');
  });

  it('only delays jobs when the password is wrong or changes, clustered and over TLS', async () => {
    const tlsPort = await freePort();
    redis = await startRedis([
      ...[
        '--tls-port',
        tlsPort,
        '--tls-cert-file',
        cert,
        '--tls-key-file',
        key,
        '--tls-auth-clients',
        'no',
      ],
      ...['--cluster-enabled', 'yes', '--cluster-port', await freePort()],
      ...['--cluster-config-file', `${tempFolder()}/nodes.conf`],
    ]);
    const setUser = async (rules) =>
      expect(await redis.command(`ACL SETUSER worker ${rules}`)).toBe('+OK\r\n');
    await redis.command('CLUSTER ADDSLOTSRANGE 0 16383');
    await setUser('on >another ~* &* +@all -client');

    // With the sweep out of the way, only Redis can bring a job to the worker.
    const env = { REDIS_URL: `${redis.url}/`, HOOKWRIGHT_SWEEP_INTERVAL_MS: '600000' };
    hub = await new Hub().start({ env, works: false });
    const REDIS_URL = `rediss://worker:hunter2/#@127.0.0.1:${tlsPort}/?family=0&ssl_ca_certs=${ca}`;
    const worker = hookwright(['worker'], { ...hub.env, REDIS_URL });
    const [ws, receiver] = [await hub.workspace(), await startReceiver()];
    await ws.webhook(receiver);
    await worker.prints(/worker is running/);
    await worker.prints(/WRONGPASS/);
    await eventually(async () =>
      expect(await redis.command('CLUSTER INFO')).toContain('cluster_state:ok'),
    );

    await ws.publish('order.placed');
    await setUser('resetpass >hunter2/#');
    await receiver.received(1);
    await ws.settled();

    await setUser('resetpass >another');
    await redis.command('CLIENT KILL USER worker');
    await worker.prints(/Redis is back.*WRONGPASS/s);
    await ws.publish('order.placed');
    await setUser('resetpass >hunter2/#');
    await receiver.received(2);
    await eventually(async () => {
      expect(await redis.command('PUBSUB NUMSUB {hookwright}:deliveries:delayed')).toMatch(
        /:1\r\n$/,
      );
    });

    expect(await worker.signal('SIGTERM')).toBe(0);
    expect(worker.stderr).toBe('');
    expect(worker.stdout).not.toMatch(/hunter2|CROSSSLOT/);
    expect(hub.logs.filter(({ level }) => level === 'warn')).toEqual([]);
  });
});
