import { expect, it } from '@jest/globals';
import { startReceiver } from '../../../support/receiver.js';
import { expectTimeout, followRetries, hexHmac, subscribe, UUID } from '../deliveries.js';
import { describeWithPython, python } from '../python.js';

const PROJECT_FIELDS = `id workspace_detail created_at updated_at name description description_text
  description_html network identifier emoji icon_prop module_view cycle_view issue_views_view
  page_view inbox_view cover_image archive_in close_in created_by updated_by workspace
  default_assignee project_lead estimate default_state`.split(/\s+/);

const format = 'plane';

export function plane(hub) {
  it('makes a secret, and gives it as CSV in which a formula stays text', async () => {
    const [api, receiver] = [await hub.workspace(), await startReceiver()];
    const fields = { name: '=1+1', url: receiver.url, events: ['module'], format };
    const { headers, text } = await api.post('/webhooks', fields, { accept: 'text/csv' });
    await api.publish('module.created', { id: 'm1' });

    const [columns, row] = text.split('\r\n').map((line) => line.split(','));
    const cell = (name) => row[columns.indexOf(name)];
    const [request] = await receiver.received();
    expect(headers['content-type']).toMatch(/^text\/csv/);
    expect(headers['content-disposition']).toMatch(/^attachment; filename=".+\.csv"$/);
    expect(cell('name')).toBe("'=1+1");
    expect(request.headers['x-plane-signature']).toBe(hexHmac(cell('secret'), request.body));
  });

  it('sends a whole project, with its headers and envelope', async () => {
    const { api, receiver, webhook } = await subscribe(hub, { format, events: ['project.update'] });
    const project = await api.create('/projects', { name: 'Tracing', key: 'TRACE' });
    const editor = await api.member({ role: 'admin' });
    await editor.api.patch(`/projects/${project.id}`, { name: 'Traces' });

    const [{ headers, body, json }] = await receiver.received();
    expect(headers).toMatchObject({
      'content-type': 'application/json',
      'user-agent': 'Autopilot',
      'x-plane-delivery': expect.stringMatching(UUID),
      'x-plane-event': 'project',
      'x-plane-signature': hexHmac(webhook.secret, body),
    });
    expect(json).toEqual({
      event: 'project',
      action: 'update',
      webhook_id: webhook.id,
      workspace_id: api.id,
      data: expect.objectContaining({
        id: project.id,
        name: 'Traces',
        identifier: 'TRACE',
        created_by: api.admin.id,
        updated_by: editor.id,
        workspace_detail: { id: api.id, name: 'Test workspace', slug: 'test-workspace' },
      }),
    });
    expect(Object.keys(json.data).sort()).toEqual(PROJECT_FIELDS.toSorted());
  });

  it('sends create, update and delete for five entities, and a delete has only the id', async () => {
    const events = ['project', 'issue', 'cycle', 'module', 'issue_comment'];
    const { api, receiver, webhook } = await subscribe(hub, { format, events });
    const project = await api.create('/projects', { name: 'Web', key: 'WEB' });
    const cycle = await api.create('/sprints', { name: 'Week 1', projectId: project.id });
    const issue = await api.create('/tasks', { title: 'A', projectId: project.id });
    const comment = await api.create(`/tasks/${issue.id}/comments`, { body: 'Hi' });
    for (const [path, change] of [
      [`/tasks/${issue.id}/comments/${comment.id}`, { body: 'Hello' }],
      [`/tasks/${issue.id}`, { status: 'done' }],
      [`/sprints/${cycle.id}`, { name: 'Week 2' }],
      [`/projects/${project.id}`, { name: 'Site' }],
    ]) {
      await api.patch(path, change);
      await api.delete(path);
    }
    for (const verb of ['created', 'updated', 'deleted']) {
      await api.publish(`module.${verb}`, { id: 'm1', name: 'Payments' });
    }
    await api.settled();

    const ids = {
      project: project.id,
      issue: issue.id,
      cycle: cycle.id,
      module: 'm1',
      issue_comment: comment.id,
    };
    const bodies = receiver.requests.map(({ json }) => json);
    const data = Object.fromEntries(bodies.map((b) => [`${b.event} ${b.action}`, b.data]));
    expect(webhook.warnings).toBeUndefined();
    expect(bodies).toHaveLength(15);
    for (const [event, id] of Object.entries(ids)) {
      expect([data[`${event} create`].id, data[`${event} update`].id]).toEqual([id, id]);
      expect(data[`${event} delete`]).toEqual({ id });
    }
    expect(data).toMatchObject({
      'issue update': { name: 'A', state: 'done', sequence_id: 1, project: project.id },
      'issue_comment update': { issue: issue.id, comment_html: '<p>Hello</p>' },
      'cycle update': { name: 'Week 2', project: project.id, created_by: api.admin.id },
      'module update': { name: 'Payments' },
    });
  });

  it('takes only 200 for success, and retries after 10, 30 and 90 minutes', async () => {
    const { api, webhook } = await subscribe(hub, { format }, () => 204);
    await api.publish('module.created', { id: 'm1' });

    const { waits, delivery } = await followRetries(hub, api, webhook);
    expect(waits).toEqual([600, 1800, 5400]);
    expect(delivery.status).toBe('failed');
  });

  it('waits 30 seconds', () => expectTimeout(hub, format, 30_000));

  describeWithPython('in Python', () => {
    it('verifies after parsing and writing the body again, whatever it holds', async () => {
      const { api, receiver, webhook } = await subscribe(hub, {
        format,
        events: ['module', 'issue'],
      });
      const samples = [
        '{"name":"Crème brûlée 👩‍🍳 中文","a/b":"</script>"}',
        '{"name":"\\u0000\\u001f\\u007f\\u2028\\b\\t\\ud800","2":1,"1":[]}',
        '{"n":[1.0,1e-7,0.00001,1e21,1e16,18446744073709551615,0.1,5e-324]}',
      ];
      for (const data of samples)
        await api.create('/events', `{"type":"module.created","data":${data}}`);
      await api.create(
        '/events',
        '{"type":"module.updated","data":{"n":[-0.0,1e999,0.12345678901234567891]}}',
      );
      await api.create('/tasks', { title: 'Ünïcödé 😀', description: 'a\r\nb\u0007' });

      const requests = await receiver.received(5);
      const script = `import hashlib, hmac, json, sys
given = json.load(sys.stdin)
bodies = [json.loads(text) for text in given["bodies"]]
sign = lambda body: hmac.new(given["secret"].encode(), json.dumps(body).encode(), hashlib.sha256)
print(json.dumps({
    "signatures": [sign(body).hexdigest() for body in bodies],
    "intact": [json.loads(text) in [body["data"] for body in bodies] for text in given["samples"]],
}))`;
      const bodies = requests.map(({ text }) => text);
      expect(python(script, { secret: webhook.secret, bodies, samples })).toEqual({
        signatures: requests.map(({ headers }) => headers['x-plane-signature']),
        intact: [true, true, true],
      });
    });
  });
}
