import { afterAll, beforeAll, expect } from '@jest/globals';
import { Test } from '@nestjs/testing';
import { createApp } from '../../src/app/create-app.js';
import { watchConnections } from '../../src/cli/connections.js';
import { catalogue } from '../../src/events/catalogue/catalogue.js';
import { Settings } from '../../src/platform/config/settings.js';
import { Database } from '../../src/platform/database/database.js';
import { Network } from '../../src/platform/egress/network.js';
import { Clock } from '../../src/platform/runtime/clock.js';
import { createLog } from '../../src/platform/runtime/log.js';
import { LoopbackNetwork } from '../platform/egress/loopback-network.js';
import { Client } from './client.js';
import { createDatabase } from './database.js';
import { TestClock } from './test-clock.js';
import { TestWorkspace } from './test-workspace.js';

const ENVIRONMENT = {
  HOOKWRIGHT_SECRET_KEY: 'a key for tests only, long enough to pass',
  HOOKWRIGHT_ALLOW_TARGETS: '127.0.0.0/8,localhost',
  HOOKWRIGHT_TENANT_ALLOW_TARGETS: '127.0.0.0/8,localhost',
  HOOKWRIGHT_SWEEP_INTERVAL_MS: '100',
};

/** For a long test file that seldom waits for a sweep. */
export const FEWER_SWEEPS = { HOOKWRIGHT_SWEEP_INTERVAL_MS: '500' };

/**
 * The whole application, listening on loopback, on a database of its own. Only the clock and the
 * resolver are stand-ins. Set TEST_LOG=1 to see its log.
 */
export class Hub {
  clock = new TestClock();
  network = new LoopbackNetwork();
  /** Every line that it has logged, parsed. */
  logs = [];
  env;
  app;
  db;
  url;
  /** A client with no token. */
  anonymous;
  private endIdleConnections;

  async start({ env = {}, serves = true, works = true, port = 0 } = {}) {
    this.env = {
      ...ENVIRONMENT,
      DATABASE_URL: env.DATABASE_URL ?? (await createDatabase({ migrated: true })),
      ...env,
    };
    this.app = await createApp({
      settings: new Settings(this.env),
      serves,
      works,
      log: createLog('debug', { write: (line) => this.keepLine(line) }),
      assemble: async (root, server, options) => {
        const module = await Test.createTestingModule({ imports: [root] })
          .overrideProvider(Clock)
          .useValue(this.clock)
          .overrideProvider(Network)
          .useValue(this.network)
          .setLogger(options.logger)
          .compile();
        return module.createNestApplication(server, options);
      },
    });
    this.endIdleConnections = watchConnections(this.app.getHttpServer());
    await this.app.listen(port, '127.0.0.1');
    this.url = await this.app.getUrl();
    this.db = this.app.get(Database);
    this.anonymous = new Client(this.url);
    return this;
  }

  /** Another instance on the same database and clock. The caller stops it. */
  sibling({ env = {}, ...role } = {}) {
    const sibling = Object.assign(new Hub(), { clock: this.clock });
    return sibling.start({ env: { ...this.env, ...env }, ...role });
  }

  workspace(name = undefined) {
    return TestWorkspace.create(this, name);
  }

  /** Also fails the file if any request got a 500, or any event does not fit its schema. */
  async stop() {
    if (!this.db) return;
    const events = await this.db.query(
      `SELECT type, data_json FROM events WHERE origin = 'internal'`,
    );
    this.endIdleConnections();
    await this.app.close();
    expect(this.logs.filter(({ msg }) => msg === 'request failed')).toEqual([]);
    expect(events.flatMap(schemaProblems)).toEqual([]);
  }

  private keepLine(line) {
    const entry = JSON.parse(line);
    this.logs.push(entry);
    if (process.env.TEST_LOG || entry.level === 'error') process.stderr.write(line);
  }
}

/** One hub for the enclosing file or `describe`. `options` may be a function, called at the start. */
export function useHub(options = {}) {
  const hub = new Hub();
  beforeAll(async () => {
    await hub.start(typeof options === 'function' ? await options() : options);
  });
  afterAll(() => hub.stop());
  return hub;
}

function schemaProblems({ type, data_json }) {
  if (!catalogue.has(type)) return [`${type} is not in the catalogue`];
  const { error } = catalogue.get(type).schema.safeParse(JSON.parse(data_json));
  return error ? [`${type}: ${error.message}`] : [];
}
