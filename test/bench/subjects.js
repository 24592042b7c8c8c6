import { fileURLToPath } from 'node:url';
import { Load } from './load.js';

export const QUEUES = ['in process', 'Bull'];

const ADMIN = { email: 'admin@example.com', password: 'a password for the benchmark' };
const file = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Runs `measure(load)` against the relay or the textbook design, started afresh. */
export async function withBaseline(rig, name, webhooks, measure) {
  const database = await rig.createDatabase();
  const url = `${rig.receiver.origin}/counted`;
  const options = JSON.stringify({
    url,
    webhooks,
    databaseUrl: database.url,
    redisUrl: rig.redisUrl,
  });
  const server = await rig.launch(process.execPath, [file(`baselines/${name}.js`), options]);
  const load = new Load(rig.receiver, server);
  try {
    return await measure(load);
  } finally {
    await load.pool.close();
    await server.stop();
    await database.drop();
  }
}

/** Runs `measure(product)` against `hookwright serve`, on a new database unless one is given. */
export async function withProduct(rig, queue, measure, keptDatabase = undefined, settings = {}) {
  const database = keptDatabase ?? (await rig.createDatabase());
  const args = [
    ...(process.env.BENCH_NODE_FLAGS?.split(' ') ?? []),
    file('../../dist/cli/main.js'),
    'serve',
    '--dev',
  ];
  const server = await rig.launch(process.execPath, args, {
    PORT: '0',
    DATABASE_URL: database.url,
    REDIS_URL: queue === 'Bull' ? rig.redisUrl : '',
    HOOKWRIGHT_SECRET_KEY: 'a secret key for the benchmark, and for nothing else',
    HOOKWRIGHT_ADMIN_EMAIL: ADMIN.email,
    HOOKWRIGHT_ADMIN_PASSWORD: ADMIN.password,
    // Still counted, and set out of reach.
    HOOKWRIGHT_INBOUND_PER_MINUTE: '100000000',
    ...settings,
  });
  const product = new Product(rig, server, database);
  try {
    await product.logIn();
    return await measure(product);
  } finally {
    await Promise.all(product.loads.map(({ pool }) => pool.close()));
    await server.stop();
    if (!keptDatabase) await database.drop();
  }
}

class Product {
  loads = [];
  headers = {};

  constructor(rig, { origin, pid }, database) {
    Object.assign(this, { rig, origin, pid, database });
  }

  async logIn() {
    const { accessToken } = await this.call('POST', '/auth/login', ADMIN);
    this.headers = { authorization: `Bearer ${accessToken}` };
  }

  /** The same server, as the admin of a second workspace. */
  async inNewWorkspace() {
    const other = new Product(this.rig, this, this.database);
    await other.logIn();
    const { id } = await other.call('POST', '/workspaces', { name: 'Second' });
    const { accessToken } = await other.call('POST', '/auth/switch', { workspaceId: id });
    other.headers = { authorization: `Bearer ${accessToken}` };
    return other;
  }

  async call(method, path, body = undefined) {
    const response = await fetch(`${this.origin}/api/v1${path}`, {
      method,
      headers: this.headers,
      body: typeof body === 'object' ? JSON.stringify(body) : body,
    });
    if (!response.ok) throw new Error(`${method} ${path}: ${await response.text()}`);
    return response.status === 204 ? undefined : response.json();
  }

  /** Registers webhooks with default settings at one of the receiver's paths. */
  async addWebhooks(count, path = '/counted', fields = {}) {
    const url = `${this.rig.receiver.origin}${path}`;
    const webhook = { name: 'Benchmark', url, events: ['order.placed', 'task.created'], ...fields };
    const added = [];
    while (added.length < count) added.push(await this.call('POST', '/webhooks', webhook));
    return added;
  }

  load(options = { headers: this.headers }) {
    const load = new Load(this.rig.receiver, { origin: this.origin, ...options });
    this.loads.push(load);
    return load;
  }
}

/** A measurement for each queue, named by it. */
export function onEachQueue(measurement, suffix = '') {
  return Object.fromEntries(QUEUES.map((queue) => [queue + suffix, () => measurement(queue)]));
}
