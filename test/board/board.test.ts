import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, it } from '@jest/globals';
import { systemContext } from '../../src/auth/request-context.js';
import { CommentsService } from '../../src/board/comments/comments.service.js';
import { TaskCreator } from '../../src/board/tasks/task-creator.js';
import { TaskSearch } from '../../src/board/tasks/task-search.js';
import { TasksService } from '../../src/board/tasks/tasks.service.js';
import { useHub } from '../support/hub.js';

const hub = useHub();
let api;
beforeEach(async () => {
  api = await hub.workspace();
});

const newTask = (fields = {}) => api.create('/tasks', { title: 'Fix the build', ...fields });
const titles = async (query) => (await api.read(`/tasks?${query}`)).data.map(({ title }) => title);

/** The events that `action` adds to the log, as `[type, changes]`. */
async function emitted(action) {
  const before = (await api.events()).length;
  await action();
  return (await api.events()).slice(before).map(({ type, data }) => [type, data.changes]);
}

describe('tasks', () => {
  it('a task goes to a default project that no event announces', async () => {
    const task = await newTask({ title: '  Fix the build ', tags: ['ci', ' ci', 'main'] });

    expect(task).toMatchObject({
      identifier: 'TASK-1',
      title: 'Fix the build',
      status: 'todo',
      priority: 'normal',
      tags: ['ci', 'main'],
      creatorId: api.admin.id,
      source: 'api',
    });
    expect(await api.read(`/tasks/${task.id}`)).toEqual(task);
    expect((await api.read('/projects')).data).toMatchObject([
      { id: task.projectId, isDefault: true },
    ]);
    expect(await api.events()).toMatchObject([
      { type: 'task.created', data: { task }, context: { project: { key: 'TASK' } } },
    ]);
  });

  it('concurrent creation on two processes repeats and skips no identifier', async () => {
    const sibling = await hub.sibling({ works: false });
    const urls = [hub.url, sibling.url].map((origin) => `${origin}/api/v1/tasks`);
    const tasks = await Promise.all(
      Array.from({ length: 60 }, (_, n) => api.create(urls[n % 2], { title: 'One of many' })),
    ).finally(() => sibling.stop());

    expect(new Set(tasks.map(({ identifier }) => identifier))).toEqual(
      new Set(tasks.map((_, n) => `TASK-${n + 1}`)),
    );
  });

  it('one change emits one event for each fact, with old and new values', async () => {
    const { id: assigneeId } = await api.member();
    const task = await newTask({ tags: ['old'] });
    const patch = { priority: 'high', tags: ['new'], status: 'done', assigneeId };
    const status = { old: 'todo', new: 'done' };

    expect(await emitted(() => api.patch(`/tasks/${task.id}`, patch))).toEqual([
      [
        'task.updated',
        { priority: { old: 'normal', new: 'high' }, tags: { old: ['old'], new: ['new'] } },
      ],
      ['label.removed', undefined],
      ['label.added', undefined],
      ['task.assigned', { assigneeId: { old: null, new: assigneeId } }],
      ['task.transitioned', { status }],
      ['task.done', { status }],
    ]);
    expect(await api.read(`/tasks/${task.id}`)).toMatchObject(patch);
  });

  it('label events do not each repeat a long description', async () => {
    const task = await newTask({ description: 'x'.repeat(100_000) });
    await api.patch(`/tasks/${task.id}`, { tags: ['new'] });
    const { type, data } = (await api.events()).at(-1);
    expect([type, data.task.title]).toEqual(['label.added', task.title]);
    expect(data.task).not.toHaveProperty('description');
  });

  it('a change that changes nothing emits nothing', async () => {
    const task = await newTask({ tags: ['a', 'b'], metadata: { x: 1, y: [2] } });
    const events = await emitted(async () => {
      await api.patch(`/tasks/${task.id}`, { tags: ['b', 'a'], metadata: { y: [2], x: 1 } });
      await api.create(`/tasks/${task.id}/transition`, { status: 'todo' });
      await api.create(`/tasks/${task.id}/assign`, { assigneeId: null });
    });

    expect(events).toEqual([]);
    expect(await api.read(`/tasks/${task.id}`)).toEqual(task);
  });

  it('concurrent transitions form one chain, each from the state before it', async () => {
    const { id } = await newTask();
    const wanted = ['in_progress', 'review', 'blocked', 'cancelled', 'backlog'];
    const moves = await emitted(() =>
      Promise.all(wanted.map((status) => api.create(`/tasks/${id}/transition`, { status }))),
    );
    const reached = moves.map(([, { status }]) => status.new);

    expect(reached.toSorted()).toEqual(wanted.toSorted());
    expect(moves.map(([, { status }]) => status.old)).toEqual(['todo', ...reached.slice(0, -1)]);
    expect((await api.read(`/tasks/${id}`)).status).toBe(reached.at(-1));
  });

  it('a changed metadata keeps a 64-bit number digit for digit', async () => {
    const { id } = await newTask();
    await api.patch(`/tasks/${id}`, '{"metadata": {"run": 1476208320607027221}}');
    expect((await api.get(`/tasks/${id}`)).text).toContain(
      '"metadata":{"run":1476208320607027221}',
    );
  });

  it('lists filter, page and take text literally', async () => {
    const { id: assigneeId } = await api.member();
    const { id: projectId } = await api.create('/projects', { name: 'Web' });
    await newTask({ title: 'Échec à 100%', status: 'review', tags: ['a,"b"'] });
    await newTask({ title: 'Over 1000', description: 'needs user_id', assigneeId });
    await newTask({ title: 'user-id', projectId, status: 'done' });

    expect(await titles('status=review,done')).toEqual(['user-id', 'Échec à 100%']);
    expect(await titles(`assigneeId=${assigneeId}`)).toEqual(['Over 1000']);
    expect(await titles(`projectId=${projectId}`)).toEqual(['user-id']);
    expect(await titles(`tag=${encodeURIComponent('a,"b"')}`)).toEqual(['Échec à 100%']);
    expect(await titles('q=100%25')).toEqual(['Échec à 100%']);
    expect(await titles(`q=${encodeURIComponent('éCHEC')}`)).toEqual(['Échec à 100%']);
    expect(await titles('q=user_id')).toEqual(['Over 1000']);
    expect(await titles('q=web-1')).toEqual(['user-id']);
    const { nextCursor } = await api.read('/tasks?limit=2');
    expect(await titles(`cursor=${nextCursor}`)).toEqual(['Échec à 100%']);
  });

  it("a task cannot refer to another workspace's member, project or sprint", async () => {
    const other = await hub.workspace();
    const sprint = await other.create('/sprints', { name: 'Theirs' });
    const { id } = await newTask();
    const theirs = { assigneeId: other.admin.id, projectId: sprint.projectId, sprintId: sprint.id };

    for (const [field, value] of Object.entries(theirs)) {
      const refusal = { status: 400, body: { message: expect.stringMatching(`^${field} `) } };
      expect(await api.post('/tasks', { title: 'x', [field]: value })).toMatchObject(refusal);
      expect(await api.patch(`/tasks/${id}`, { [field]: value })).toMatchObject(refusal);
    }
    expect((await other.patch(`/tasks/${id}`, { title: 'Ours' })).status).toBe(404);
  });

  it("a removed member's open tasks lose their assignee, and closed ones on reopening", async () => {
    const { id: assigneeId } = await api.member();
    const open = await newTask({ assigneeId });
    const closed = await newTask({ assigneeId, status: 'done' });

    expect(await emitted(() => api.delete(`/members/${assigneeId}`))).toEqual([
      ['member.removed', undefined],
      ['task.assigned', { assigneeId: { old: assigneeId, new: null } }],
    ]);
    expect((await api.read(`/tasks/${open.id}`)).assigneeId).toBeNull();
    expect((await api.patch(`/tasks/${closed.id}`, { title: 'x' })).body.assigneeId).toBe(
      assigneeId,
    );
    expect((await api.patch(`/tasks/${closed.id}`, { status: 'todo' })).body.assigneeId).toBeNull();
  });
});

describe('comments', () => {
  it('mentions come from the body and the list, and follow an edit', async () => {
    const [ana, bot] = [await api.member({ name: 'Ana Lima' }), await api.member()];
    const path = `/tasks/${(await newTask()).id}/comments`;
    const comment = await api.create(path, { body: 'Ask @ana lima.', mentions: [bot.id] });
    const edited = await api.patch(`${path}/${comment.id}`, { body: 'Never mind' });

    expect(comment).toMatchObject({ authorName: 'Admin', mentions: [ana.id, bot.id] });
    expect(edited.body.mentions).toEqual([bot.id]);
    expect((await api.read(path)).data).toEqual([edited.body]);
    expect((await api.post(path, { body: 'x', mentions: [randomUUID()] })).status).toBe(400);
  });

  it('only its author or an admin changes a comment', async () => {
    const [author, colleague] = [await api.member(), await api.member()];
    const path = `/tasks/${(await newTask()).id}/comments`;
    const url = `${path}/${(await author.api.create(path, { body: 'Mine' })).id}`;

    expect((await colleague.api.patch(url, { body: 'Theirs' })).status).toBe(403);
    expect((await colleague.api.delete(url)).status).toBe(403);
    expect((await author.api.patch(url, { body: 'Still mine' })).status).toBe(200);
    expect((await api.delete(url)).status).toBe(204);
  });
});

describe('projects and sprints', () => {
  it('a key comes from the name, and repeats no identifier when it is used again', async () => {
    const projects = await Promise.all(
      [1, 2].map(() => api.create('/projects', { name: 'Équipe' })),
    );
    expect(projects.map(({ key }) => key).sort()).toEqual(['EQUI', 'EQUI2']);
    expect((await api.post('/projects', { name: 'x', key: 'equi' })).body.code).toBe('key_taken');

    const [{ id, key }] = projects;
    await api.delete(`/tasks/${(await newTask({ projectId: id })).id}`);
    await api.delete(`/projects/${id}`);
    const again = await api.create('/projects', { name: 'Again', key });
    expect((await newTask({ projectId: again.id })).identifier).toBe(`${key}-2`);
  });

  it('a project goes only when it is empty, and a moved task leaves its sprint', async () => {
    const { id: projectId } = await api.create('/projects', { name: 'Web' });
    const { id: sprintId } = await api.create('/sprints', { name: 'One', projectId });
    const task = await newTask({ sprintId });
    const home = (await newTask()).projectId;

    expect((await api.delete(`/projects/${projectId}`)).body.code).toBe('project_not_empty');
    expect((await api.delete(`/projects/${home}`)).body.code).toBe('default_project');
    expect((await api.patch(`/tasks/${task.id}`, { projectId: home, sprintId })).status).toBe(400);
    expect((await api.patch(`/tasks/${task.id}`, { projectId: home })).body).toMatchObject({
      identifier: 'WEB-1',
      sprintId: null,
    });
    expect(await emitted(() => api.delete(`/projects/${projectId}`))).toEqual([
      ['sprint.deleted', undefined],
      ['project.deleted', undefined],
    ]);
  });

  it('a deleted sprint leaves its tasks behind', async () => {
    const sprint = await api.create('/sprints', { name: 'One', startsAt: '2026-03-02' });
    const task = await newTask({ sprintId: sprint.id });

    expect((await api.patch(`/sprints/${sprint.id}`, { endsAt: '2026-03-01' })).status).toBe(400);
    expect(await emitted(() => api.delete(`/sprints/${sprint.id}`))).toEqual([
      ['task.updated', { sprintId: { old: sprint.id, new: null } }],
      ['sprint.deleted', undefined],
    ]);
    expect((await api.read(`/tasks/${task.id}`)).sprintId).toBeNull();
  });
});

describe('for other sources', () => {
  const abort = { alongside: () => Promise.reject(new Error('seen before')) };

  it('work that runs alongside a change undoes it by throwing', async () => {
    const ctx = systemContext(api.id);
    const task = await newTask();
    const [tasks, comments] = [hub.app.get(TasksService), hub.app.get(CommentsService)];
    const events = await emitted(async () => {
      const outcomes = await Promise.allSettled([
        hub.app.get(TaskCreator).create(ctx, { title: 'Never' }, abort),
        tasks.change(ctx, task.id, { status: 'done' }, abort),
        tasks.change(ctx, task.id, {}, abort),
        tasks.remove(ctx, task.id, abort),
        comments.create(ctx, task.id, { body: 'Never', authorName: 'octocat' }, abort),
      ]);
      expect(outcomes.map(({ reason }) => reason?.message)).toEqual(Array(5).fill('seen before'));
    });

    expect(events).toEqual([]);
    expect((await api.read('/tasks')).data).toEqual([task]);
    expect((await newTask()).identifier).toBe('TASK-2');
  });

  it('a creation that fails in a shared commit fails alone', async () => {
    const claims = [undefined, { saveResponse: abort.alongside }, undefined];
    const outcomes = await Promise.allSettled(
      claims.map((idempotency, n) =>
        hub.app
          .get(TaskCreator)
          .create({ ...systemContext(api.id), idempotency }, { title: `No. ${n}` }),
      ),
    );

    expect(outcomes.map(({ value }) => value?.identifier)).toEqual(['TASK-1', undefined, 'TASK-2']);
    expect(await titles('')).toEqual(['No. 2', 'No. 0']);
  });

  it('a hint finds open tasks only, and has no wildcards', async () => {
    await newTask({ title: 'Disk at 100%' });
    await newTask({ title: 'Disk at 1000 GB' });
    await newTask({ title: 'Disk at 100% again', status: 'cancelled' });
    const find = async (hint) =>
      (await hub.app.get(TaskSearch).findOpen(systemContext(api.id), hint)).map(
        (t) => t.identifier,
      );

    expect(await find('DISK')).toEqual(['TASK-2', 'TASK-1']);
    expect(await find('100%')).toEqual(['TASK-1']);
    expect([await find('isk'), await find('at 10'), await find('.*')]).toEqual([[], [], []]);
    await newTask({ title: '修复API接口 (C++)' });
    expect([await find('api'), await find('接口 (c++')]).toEqual([['TASK-4'], ['TASK-4']]);
    expect(await find('task-2')).toEqual(['TASK-2']);
    expect([await find('_'), await find(' '), await find('\\')]).toEqual([[], [], []]);
  });
});
