import { randomUUID, scryptSync } from 'node:crypto';
import { AccountsService } from '../../src/auth/accounts.service.js';
import { ApiTokensService } from '../../src/auth/api-tokens.service.js';
import { grantedScopes } from '../../src/auth/scopes.js';
import { WorkspacesService } from '../../src/workspaces/workspaces.service.js';
import { Client } from './client.js';
import { eventually } from './eventually.js';

export const PASSWORD = 'correct horse battery';
/** A stored hash names its cost. The real one would add a quarter of a second to each sign-in. */
const CHEAP_HASH = scryptSync(PASSWORD, 'salt', 32, { N: 16, r: 8, p: 1 }).toString('base64url');
const passwordHash = `scrypt$16$8$1$salt$${CHEAP_HASH}`;

/** A workspace of a test's own, and a client that is its admin, with a token that never expires. */
export class TestWorkspace extends Client {
  private constructor(
    private readonly hub,
    token,
    readonly id,
    readonly admin,
  ) {
    super(hub.url, token);
  }

  static async create(hub, name = 'Test workspace') {
    const email = `${randomUUID()}@example.com`;
    const account = { id: randomUUID(), email, passwordHash, createdAt: new Date() };
    const { workspace, admin } = await hub.db.transaction(async (tx) => {
      await hub.app.get(AccountsService).insert(tx, account);
      const founder = { accountId: account.id, email, name: 'Admin' };
      return hub.app.get(WorkspacesService).insertWithAdmin(tx, name, founder);
    });
    return new TestWorkspace(hub, await tokenFor(hub, admin), workspace.id, admin);
  }

  /** Adds a member, and gives it with `api`, a client that has all the scopes of its role. */
  async member(fields = {}) {
    const member = await this.create('/members', { name: `member-${randomUUID()}`, ...fields });
    const token = await tokenFor(this.hub, { ...member, workspaceId: this.id });
    return { ...member, api: new Client(this.origin, token) };
  }

  /** A client with a token that has only these scopes. */
  async scoped(...scopes) {
    const { token } = await this.create('/api-tokens', { name: 'Scoped', scopes });
    return new Client(this.origin, token);
  }

  /** A client with the token of a new portal link, which it has as `link`. */
  async portal(tenantId, fields = {}) {
    const link = await this.create(`/tenants/${encodeURIComponent(tenantId)}/portal-links`, fields);
    return Object.assign(new Client(this.origin, link.token), { link });
  }

  /** Registers a receiver for every event, unless `fields` say otherwise. */
  webhook(receiver, fields = {}) {
    return this.create('/webhooks', { name: 'Test', url: receiver.url, events: ['*'], ...fields });
  }

  publish(type, data = {}, fields = {}) {
    return this.create('/events', { type, data, ...fields });
  }

  /** The workspace's log as it is stored, oldest first. */
  async events() {
    const rows = await this.hub.db.query(
      'SELECT id, type, context, data_json FROM events WHERE workspace_id = $1 ORDER BY position',
      [this.id],
    );
    return rows.map(({ data_json, ...event }) => ({ ...event, data: JSON.parse(data_json) }));
  }

  /** Waits until no delivery is pending. What a receiver has not had by then, it never gets. */
  settled(timeoutMs = undefined) {
    return eventually(async () => {
      const pending = await this.hub.db.query(
        `SELECT FROM webhook_deliveries WHERE workspace_id = $1 AND status = 'pending'
         UNION ALL SELECT FROM unrouted_events WHERE workspace_id = $1`,
        [this.id],
      );
      if (pending.length > 0) throw new Error(`${pending.length} deliveries are still pending`);
    }, timeoutMs);
  }
}

async function tokenFor(hub, member) {
  const scopes = grantedScopes(member.role, null);
  return (await hub.app.get(ApiTokensService).issue(member, { name: 'Test', scopes })).token;
}
