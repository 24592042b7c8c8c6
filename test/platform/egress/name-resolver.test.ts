import { createSocket } from 'node:dgram';
import { Resolver } from 'node:dns/promises';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, beforeEach, expect, it } from '@jest/globals';
import { NameResolver } from '../../../src/platform/egress/name-resolver.js';

const [A, AAAA] = [1, 28];
const RECORDS = {
  'four.test': { [A]: [127, 0, 0, 4], [AAAA]: 'silence' },
  'six.test': { [AAAA]: [...Array(15).fill(0), 1] },
  'pinned.test': { [A]: [127, 0, 0, 5] },
};

const folder = mkdtempSync(join(tmpdir(), 'hookwright-hosts-'));
const nameServer = createSocket('udp4');
let questions, leftToSystem, resolver;

/** Responds from RECORDS, and never for a name that starts with "silent". */
function respond(query, { port }) {
  const end = query.indexOf(0, 12);
  const name = query
    .toString('latin1', 13, end)
    .replace(/\p{Cc}/gu, '.')
    .toLowerCase();
  const type = query.readUInt16BE(end + 1);
  questions.push({ name, type, id: query.readUInt16BE(0) });
  const address = RECORDS[name]?.[type];
  if (name.startsWith('silent') || address === 'silence') return;
  const header = [
    query[0],
    query[1],
    0x81,
    name in RECORDS ? 0x80 : 0x83,
    0,
    1,
    0,
    address ? 1 : 0,
  ];
  const record = address
    ? [0xc0, 12, 0, type, 0, 1, 0, 0, 0, 0, 0, address.length, ...address]
    : [];
  const reply = [...header, 0, 0, 0, 0, ...query.subarray(12, end + 5), ...record];
  nameServer.send(Buffer.from(reply), port, '127.0.0.1');
}

beforeAll(async () => {
  writeFileSync(
    join(folder, 'hosts'),
    '# 127.0.0.8 four.test\n127.0.0.9\tbox PINNED.test # ours\n',
  );
  await once(nameServer.on('message', respond).bind(0, '127.0.0.1'), 'listening');
});

beforeEach(() => {
  [questions, leftToSystem] = [[], []];
  const dns = new Resolver({ timeout: 5000, tries: 4 });
  dns.setServers([`127.0.0.1:${nameServer.address().port}`]);
  const system = async (name) => (leftToSystem.push(name), [{ address: '127.0.0.7' }]);
  resolver = new NameResolver({ hostsFile: join(folder, 'hosts'), dns, system });
});

afterEach(() => resolver.cancel());

afterAll(() => {
  nameServer.close();
  rmSync(folder, { recursive: true });
});

it('finds addresses of either family, without waiting on a silent IPv6 query', async () => {
  expect(await resolver.resolve('four.test')).toEqual(['127.0.0.4']);
  expect(await resolver.resolve('six.test')).toEqual(['::1']);
  expect(leftToSystem).toEqual([]);
});

it('prefers the hosts file to DNS', async () => {
  expect(await resolver.resolve('pinned.test')).toEqual(['127.0.0.9']);
});

it('leaves short names, and those that DNS does not know, to the system', async () => {
  expect(await resolver.resolve('receiver')).toEqual(['127.0.0.7']);
  expect(await resolver.resolve('api.namespace')).toEqual(['127.0.0.7']);
  expect(leftToSystem).toEqual(['receiver', 'api.namespace']);
});

it('asks once for a name that many want', async () => {
  await Promise.all(Array.from({ length: 20 }, () => resolver.resolve('six.test')));
  await resolver.resolve('six.test');

  const asked = questions.filter(({ name, type }) => name === 'six.test' && type === AAAA);
  expect(new Set(asked.map(({ id }) => id)).size).toBe(1);
});

it('is not held up by names whose servers are silent', async () => {
  let ended = 0;
  for (let i = 0; i < 20; i++) resolver.resolve(`silent${i}.test`).catch(() => ended++);

  expect(await resolver.resolve('four.test')).toEqual(['127.0.0.4']);
  expect([ended, leftToSystem]).toEqual([0, []]);
});
