import { createHmac, randomUUID } from 'node:crypto';
import { applied } from './waiting.js';

export const CONNECTIONS = '/integrations/github/connections';
export const SHARED_URL = '/integrations/github/webhook';
export const SHOP = { id: 7001, full_name: 'acme/shop' };

let lastInstallationId = 1000;

export const second = (count) => new Date(Date.UTC(2026, 0, 1, 0, 0, count)).toISOString();
export const signatureOf = (secret, body) =>
  `sha256=${createHmac('sha256', secret).update(body).digest('hex')}`;

/** A new connection of the workspace, and GitHub's side of it. */
export async function connectGithub(hub, api, fields = {}) {
  const installationId = ++lastInstallationId;
  const connection = await api.create(CONNECTIONS, { name: 'GitHub', installationId, ...fields });
  const logPath = `/inbound-requests?sourceId=${connection.id}&limit=1000`;

  const github = {
    ...connection,
    /** Sends exactly this payload. */
    post(
      event,
      payload,
      { path = SHARED_URL, secret = github.secret, form = false, headers = {} } = {},
    ) {
      const json = typeof payload === 'string' ? payload : JSON.stringify(payload);
      const body = form ? new URLSearchParams({ payload: json }).toString() : json;
      return hub.anonymous.post(path, body, {
        'content-type': form ? 'application/x-www-form-urlencoded' : 'application/json',
        'x-github-event': event,
        'x-github-delivery': randomUUID(),
        'x-hub-signature-256': signatureOf(secret, body),
        ...headers,
      });
    },
    /** Sends an event that the builders below made. */
    send({ event, id, ...payload }, options = {}) {
      const installation = { id: connection.installationId };
      const headers = { 'x-github-delivery': id, ...options.headers };
      return github.post(
        event,
        { repository: SHOP, ...payload, installation },
        { ...options, headers },
      );
    },
    /** Sends events in turn, each once the one before it has been applied. */
    async apply(...events) {
      for (const event of events) {
        const { status, text } = await github.send(event);
        if (status !== 200) throw new Error(`Expected 200, got ${status}: ${text}`);
        await applied(hub);
      }
    },
    log: async () => (await api.read(logPath)).data.reverse(),
    outcomes: async () => (await github.log()).map(({ outcome }) => outcome),
    links: async () => (await api.read(`${CONNECTIONS}/${connection.id}/links`)).data,
  };
  return github;
}

const item = (at, fields) => ({
  number: 1,
  title: 'Cart is empty',
  body: null,
  state: 'open',
  labels: [],
  updated_at: second(at),
  ...fields,
});
const delivery = (event, action, payload) => ({ event, id: randomUUID(), action, ...payload });

export const issue = (action, at, fields = {}, more = {}) =>
  delivery('issues', action, { issue: item(at, fields), ...more });

export const pull = (action, at, fields = {}) =>
  delivery('pull_request', action, {
    pull_request: item(at, { draft: false, merged: false, head: { sha: 'aaa' }, ...fields }),
  });

export const comment = (action, at, id, body, fields = {}) =>
  delivery('issue_comment', action, {
    issue: item(at, fields),
    comment: { id, body, user: { login: 'octocat' }, updated_at: second(at) },
  });

export const suite = (id, conclusion, at, fields = {}) =>
  delivery('check_suite', 'completed', {
    check_suite: {
      id,
      conclusion,
      head_sha: 'aaa',
      updated_at: second(at),
      pull_requests: [],
      ...fields,
    },
  });

/** The run of a workflow whose check suite has the id `id`. Its run number is the same. */
export const run = (id, conclusion, at, fields = {}) =>
  delivery('workflow_run', conclusion ? 'completed' : 'requested', {
    workflow_run: {
      ...suite(id + 9000, conclusion, at).check_suite,
      check_suite_id: id,
      workflow_id: 77,
      run_number: id,
      event: 'pull_request',
      ...fields,
    },
  });
