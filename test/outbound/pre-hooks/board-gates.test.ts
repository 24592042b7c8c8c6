import { beforeEach, describe, expect, it } from '@jest/globals';
import { Webhook } from 'standardwebhooks';
import { eventually } from '../../support/eventually.js';
import { useHub } from '../../support/hub.js';
import { startReceiver } from '../../support/receiver.js';

const hub = useHub();
let api;
beforeEach(async () => {
  api = await hub.workspace();
});

const ALLOW = { body: { allow: true } };
const DENY = { body: { allow: false, reason: 'Missing required sign-off from compliance team' } };
const BLOCKED = {
  status: 403,
  body: { code: 'blocked_by_hook', message: expect.stringContaining(DENY.body.reason) },
};

const newTask = (fields = {}) => api.create('/tasks', { title: 'Ship it', ...fields });
const newInbox = async (fields = {}) =>
  `/webhooks/inbound/${(await api.create('/inbound-webhooks', { name: 'CI', ...fields })).key}`;
const eventTypes = async () => (await api.events()).map(({ type }) => type);

async function gate(events, answer, fields = {}) {
  const receiver = await startReceiver(answer);
  await api.webhook(receiver, { events, hookType: 'pre', canBlock: true, ...fields });
  return receiver;
}

/** A gate that allows every call, once `open` is called. */
async function heldGate(events) {
  let open;
  const opened = new Promise((resolve) => (open = () => resolve(ALLOW)));
  return { open, receiver: await gate(events, () => opened, { timeoutMs: 30_000 }) };
}

describe('no route gets round a gate', () => {
  it('a compliance check stops every way of closing a task', async () => {
    const task = await newTask();
    await gate(['task.close'], () => DENY, { secret: 'super-secret', timeoutMs: 3000 });

    for (const status of ['done', 'cancelled']) {
      expect(await api.post(`/tasks/${task.id}/transition`, { status })).toMatchObject(BLOCKED);
      expect(await api.patch(`/tasks/${task.id}`, { status, title: 'x' })).toMatchObject(BLOCKED);
      expect(await api.post('/tasks', { title: 'x', status })).toMatchObject(BLOCKED);
    }
    expect((await api.read('/tasks')).data).toEqual([task]);
    expect(await eventTypes()).toEqual(['task.created']);
    expect((await api.patch(`/tasks/${task.id}`, { status: 'review' })).status).toBe(200);
  });

  it("an assignment is gated also at creation and through a key's default", async () => {
    const { id: assigneeId } = await api.member();
    const inbox = await newInbox({ defaultAgentId: assigneeId });
    const { id } = await newTask();
    await newTask({ assigneeId });
    await gate(['task.assign'], () => DENY);

    expect(await api.post(`/tasks/${id}/assign`, { assigneeId })).toMatchObject(BLOCKED);
    expect(await api.patch(`/tasks/${id}`, { assigneeId })).toMatchObject(BLOCKED);
    expect(await api.post('/tasks', { title: 'x', assigneeId })).toMatchObject(BLOCKED);
    expect(await hub.anonymous.post(inbox, { title: 'x' })).toMatchObject(BLOCKED);
    expect((await api.read('/inbound-requests')).data).toMatchObject([{ outcome: 'blocked' }]);
    expect((await api.delete(`/members/${assigneeId}`)).status).toBe(204);
  });

  it('a task is not changed or deleted by way of its sprint or project', async () => {
    const { id: projectId } = await api.create('/projects', { name: 'Web' });
    const { id: sprintId } = await api.create('/sprints', { name: 'One', projectId });
    const task = await newTask({ sprintId });
    await gate(['task.update', 'task.delete'], () => DENY);

    expect(await api.delete(`/tasks/${task.id}`)).toMatchObject(BLOCKED);
    expect(await api.delete(`/sprints/${sprintId}`)).toMatchObject(BLOCKED);
    expect((await api.delete(`/projects/${projectId}`)).status).toBe(409);
    expect(await api.read(`/tasks/${task.id}`)).toEqual(task);
  });

  it('one blocked item stops a whole batch, and uses up no identifier', async () => {
    const inbox = await newInbox();
    await gate(['task.create'], ({ text }) => (text.includes('Forbidden') ? DENY : ALLOW));
    const tasks = ['Fine', 'Forbidden', 'Fine too'].map((title) => ({ title }));
    const answer = await hub.anonymous.post(`${inbox}/batch`, { tasks });

    expect(answer).toMatchObject(BLOCKED);
    expect(answer.body.message).toContain('tasks[1]');
    expect((await newTask()).identifier).toBe('TASK-1');
  });
});

describe('an unwell gate', () => {
  const close = ({ id }) => api.post(`/tasks/${id}/transition`, { status: 'done' });

  it('lets a task close after a timeout, a 500 or a page of HTML', async () => {
    const answers = [undefined, 500, { body: '<html>allow: false</html>' }];
    const receivers = await Promise.all(
      answers.map((answer) => gate(['task.close'], () => answer, { timeoutMs: 1000 })),
    );

    expect((await close(await newTask())).body.status).toBe('done');
    for (const receiver of receivers) expect(await receiver.received()).toHaveLength(1);
  });

  it('is disabled by ten failures in a row, and a healthy one not by ten denials', async () => {
    const task = await newTask();
    await gate(['task.close'], () => 500, { name: 'Failing' });
    await gate(['task.close'], () => DENY, { name: 'Denying' });
    for (let n = 0; n < 10; n++) expect(await close(task)).toMatchObject(BLOCKED);

    await eventually(async () => {
      const { data } = await api.read('/webhooks');
      expect(data.filter(({ enabled }) => enabled).map(({ name }) => name)).toEqual(['Denying']);
    });
  });
});

describe('what a gate sees', () => {
  it('is one question for a change, with the task as it stands and all that would change', async () => {
    const task = await newTask();
    const receiver = await gate(['task.*'], () => ALLOW, { format: 'standard' });
    await api.patch(`/tasks/${task.id}`, { status: 'todo' });
    await api.patch(`/tasks/${task.id}`, { status: 'done', priority: 'low' });
    const created = await newTask();

    const changes = {
      status: { old: 'todo', new: 'done' },
      priority: { old: 'normal', new: 'low' },
    };
    expect(receiver.requests.map(({ json }) => json)).toMatchObject([
      { type: 'task.complete', data: { task, changes } },
      { type: 'task.create', data: { task: { ...created, identifier: null } } },
    ]);
  });

  it('must still hold at the commit: of two transitions from one state, one wins', async () => {
    const { id } = await newTask();
    const { open, receiver } = await heldGate(['task.transition']);
    const racing = ['done', 'cancelled'].map((status) =>
      api.post(`/tasks/${id}/transition`, { status }),
    );
    await receiver.received(2);
    open();
    const [won, lost] = (await Promise.all(racing)).sort((a, b) => a.status - b.status);

    expect([won.status, lost.status, lost.body.code]).toEqual([200, 409, 'state_changed']);
    expect(await api.read(`/tasks/${id}`)).toEqual(won.body);
    expect((await eventTypes()).filter((type) => type === 'task.transitioned')).toHaveLength(1);
  });

  it('may lose its project or assignee meanwhile, which fails that request alone', async () => {
    const { id: projectId } = await api.create('/projects', { name: 'Web' });
    const { id: assigneeId } = await api.member();
    const { open, receiver } = await heldGate(['task.create']);
    const waiting = [{ projectId }, { assigneeId }, {}].map((fields) =>
      api.post('/tasks', { title: 'x', ...fields }),
    );
    await receiver.received(3);
    await api.delete(`/projects/${projectId}`);
    await api.delete(`/members/${assigneeId}`);
    open();

    expect((await Promise.all(waiting)).map(({ status }) => status)).toEqual([409, 409, 201]);
  });

  it('takes no database connection: with 200 changes waiting, other requests are served', async () => {
    const batch = Array.from({ length: 200 }, () => ({ title: 'One of many' }));
    const tasks = await hub.anonymous.create(`${await newInbox()}/batch`, batch);
    const { open, receiver } = await heldGate(['task.transition']);
    const waiting = tasks.map(({ id }) => api.post(`/tasks/${id}/transition`, { status: 'done' }));
    await receiver.received(200);

    expect((await newTask()).identifier).toBe('TASK-201');
    open();
    expect(new Set((await Promise.all(waiting)).map(({ status }) => status))).toEqual(
      new Set([200]),
    );
  });
});

describe('what receivers get after the commit', () => {
  it('is a signed task.created for a request to an inbound key', async () => {
    const receiver = await startReceiver();
    const { secret } = await api.webhook(receiver, { events: ['task.created'] });
    const task = await hub.anonymous.create(await newInbox(), { title: 'Échec 構築 🔥' });
    const [{ text, headers }] = await receiver.received();

    expect(new Webhook(secret).verify(text, headers)).toMatchObject({
      event: 'task.created',
      data: { entityId: task.id, data: { task } },
    });
  });

  it('does not go round for ever when the receiver is an inbound key', async () => {
    const inbox = await newInbox();
    const transform = '{"title": data.task.title}';
    await api.webhook(
      { url: `${hub.url}/api/v1${inbox}` },
      { events: ['task.created'], transform, retrySchedule: [] },
    );
    await newTask();
    await api.settled();

    const { data: requests } = await api.read('/inbound-requests');
    expect(requests.map(({ statusCode }) => statusCode)).toEqual([400, 201, 201, 201, 201]);
  });

  it("is each of OpenPR's board events once", async () => {
    const receiver = await startReceiver();
    await api.webhook(receiver, { format: 'openpr' });
    const member = await api.member();
    const project = await api.create('/projects', { name: 'Web' });
    await api.patch(`/projects/${project.id}`, { name: 'Shop' });
    const sprint = `/sprints/${(await api.create('/sprints', { name: 'One' })).id}`;
    await api.patch(sprint, { status: 'active' });
    await api.patch(sprint, { status: 'completed' });
    const task = `/tasks/${(await newTask({ projectId: project.id, tags: ['old'] })).id}`;
    await api.patch(task, { tags: ['new'] });
    await api.post(`${task}/assign`, { assigneeId: member.id });
    await api.post(`${task}/transition`, { status: 'done' });
    const comment = await api.create(`${task}/comments`, { body: 'One' });
    await api.patch(`${task}/comments/${comment.id}`, { body: 'Two' });
    for (const path of [`${task}/comments/${comment.id}`, task, `/projects/${project.id}`]) {
      await api.delete(path);
    }
    await api.delete(`/members/${member.id}`);
    await api.settled();

    const expected = Object.entries({
      issue: ['created', 'updated', 'assigned', 'state_changed', 'deleted'],
      comment: ['created', 'updated', 'deleted'],
      label: ['added', 'removed'],
      sprint: ['started', 'completed'],
      project: ['created', 'updated', 'deleted'],
      member: ['added', 'removed'],
    }).flatMap(([entity, facts]) => facts.map((fact) => `${entity}.${fact}`));
    expect(receiver.requests.map(({ json }) => json.event).sort()).toEqual(expected.sort());
  });
});
