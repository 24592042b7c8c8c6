import { connect } from 'node:net';
import { describe, expect, it, jest } from '@jest/globals';
import { EventSource } from 'eventsource';
import { systemContext } from '../../src/auth/request-context.js';
import { EventLog } from '../../src/events/event-log.js';
import { EventRepository } from '../../src/events/event.repository.js';
import { eventually } from '../support/eventually.js';
import { useHub } from '../support/hub.js';
import { startTcpProxy } from '../support/tcp-proxy.js';

const hub = useHub();
const batchOf = (length, data = (n) => ({ n })) => ({
  events: Array.from({ length }, (_, n) => ({ type: 'order.placed', data: data(n) })),
});

describe('pulling', () => {
  it('misses nothing while 50 writers commit in another order than they began', async () => {
    const ws = await hub.workspace();
    const write = (writer, n) =>
      hub.db.transaction(async (tx) => {
        const draft = { type: 'order.placed', data: { id: `${writer}/${n}` }, origin: 'published' };
        await hub.app.get(EventLog).append(tx, systemContext(ws.id), [draft]);
        await tx.query('SELECT pg_sleep($1)', [((writer * 7 + n * 3) % 11) / 500]);
      });
    let writing = true;
    const writers = Promise.all(
      Array.from({ length: 50 }, async (_, writer) => {
        for (let n = 0; n < 6; n++) await write(writer, n);
      }),
    ).finally(() => (writing = false));

    const seen = [];
    for (let after = 0, last = false; !last;) {
      const wasWriting = writing;
      const page = await ws.read(`/events?after=${after}&limit=25`);
      seen.push(...page.data);
      after = page.position;
      last = !wasWriting && page.nextCursor === null;
    }
    await writers;

    expect(seen.map(({ position }) => position)).toEqual(
      Array.from({ length: 300 }, (_, n) => n + 1),
    );
    expect(new Set(seen.map(({ data }) => data.id)).size).toBe(300);
    const ids = seen.map(({ id }) => id);
    expect(ids).not.toEqual(ids.toSorted());
  });

  it('goes on from an id, filters by type, and refuses a place that does not exist', async () => {
    const ws = await hub.workspace();
    const first = await ws.publish('order.placed');
    await ws.publish('invoice.sent');
    await ws.publish('order.paid');

    const { data } = await ws.read(`/events?after=${first.id}&type=order.*,refund.made`);
    expect(data.map(({ type }) => type)).toEqual(['order.paid']);
    expect((await ws.get('/events?after=4')).body.message).toMatch(/past the end of the log/);
    expect((await ws.get('/events?after=soon')).status).toBe(400);
  });
});

describe('streaming', () => {
  const listen = (origin, token, query = '') => {
    const source = new EventSource(`${origin}/api/v1/events/stream${query}`, {
      fetch: (url, init) =>
        fetch(url, { ...init, headers: { ...init.headers, authorization: `Bearer ${token}` } }),
    });
    const numbers = [];
    source.onmessage = ({ data }) => numbers.push(JSON.parse(data).data.n);
    return { source, numbers, opened: new Promise((resolve) => (source.onopen = resolve)) };
  };

  it('resumes after a dropped connection, with nothing missed or repeated', async () => {
    const ws = await hub.workspace();
    await ws.publish('order.placed', { n: 'before' });
    const wire = await startTcpProxy(hub.url);
    const { source, numbers, opened } = listen(new URL(wire.url).origin, ws.token);
    await opened;

    await ws.publish('order.placed', { n: 1 });
    await eventually(() => expect(numbers).toEqual([1]));
    wire.cut();
    wire.restore();
    await ws.publish('order.placed', { n: 2 });
    await ws.publish('order.placed', { n: 3 });
    await eventually(() => expect(numbers).toEqual([1, 2, 3]));

    source.close();
    wire.close();
  });

  it('misses nothing across a restart, even before its first event', async () => {
    const ws = await hub.workspace();
    await ws.publish('order.placed', { n: 'before' });
    const first = await hub.sibling({ works: false });
    const { source, numbers } = listen(first.url, ws.token, '?type=order.*');
    const positions = [];
    source.addEventListener('position', ({ lastEventId }) => positions.push(lastEventId));
    await eventually(() => expect(positions).toEqual(['1']));

    await first.stop();
    await ws.publish('order.placed', { n: 1 });
    await ws.publish('invoice.sent', { n: 'unwanted' });
    const second = await hub.sibling({ works: false, port: new URL(first.url).port });
    await eventually(() => expect([numbers, positions]).toEqual([[1], ['1', '3']]));
    source.close();
    await second.stop();
  });

  it('misses nothing across a database outage, and still gives other clients a 503', async () => {
    const ws = await hub.workspace();
    const link = await startTcpProxy(hub.env.DATABASE_URL);
    const server = await hub.sibling({ works: false, env: { DATABASE_URL: link.url } });
    const { source, numbers } = listen(server.url, ws.token, '?after=0');
    link.cut();
    await new Promise((resolve) => (source.onerror = resolve));
    const plain = await ws.get(`${server.url}/api/v1/events/stream`);
    expect(plain.body).toMatchObject({ statusCode: 503, code: 'database_unavailable' });

    await ws.publish('order.placed', { n: 1 });
    link.restore();
    await eventually(() => expect(numbers).toEqual([1]));
    source.close();
    await server.stop();
    link.close();
  });

  it('ends when its token is revoked', async () => {
    const ws = await hub.workspace();
    const { id, token } = await ws.create('/api-tokens', { name: 'Feed', scopes: ['events:read'] });
    await ws.publish('order.placed', { n: 1 });
    const { source, numbers } = listen(hub.url, token, '?after=0');
    await eventually(() => expect(numbers).toEqual([1]));

    await ws.delete(`/api-tokens/${id}`);
    await ws.publish('order.placed', { n: 2 });
    await eventually(() => expect(source.readyState).toBe(source.CLOSED));
    expect(numbers).toEqual([1]);
  });

  it('leaves the backlog of a stalled client in the database', async () => {
    const ws = await hub.workspace();
    const reads = jest.spyOn(hub.app.get(EventRepository), 'after');
    const stalled = connect(new URL(hub.url).port, '127.0.0.1').pause();
    stalled.write(
      `GET /api/v1/events/stream?after=0 HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer ${ws.token}\r\n\r\n`,
    );
    await eventually(() => expect(reads).toHaveBeenCalled());
    for (let round = 0; round < 3; round++) {
      await ws.create(
        '/events/batch',
        batchOf(10, () => ({ padding: 'x'.repeat(900_000) })),
      );
    }

    const pages = await Promise.all(reads.mock.results.map(({ value }) => value));
    expect(pages.flat().length).toBeLessThanOrEqual(20);
    let tail = '';
    for await (const chunk of stalled) {
      tail = tail.slice(-20) + chunk;
      if (tail.includes('id: 30\n')) break;
    }
    expect(tail).toContain('id: 30\n');
    reads.mockRestore();
  });
});
