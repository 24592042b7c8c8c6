import { z } from 'zod';
import { changes, comment, label, member, project, sprint, task } from './board-shapes.js';
import { type DataOf, eventType } from './event-type.js';

const at = { createdAt: '2026-03-02T09:15:00.000Z', updatedAt: '2026-03-02T09:15:00.000Z' };

const aMember: z.infer<typeof member> = {
  id: '0196a3f0-11aa-7c31-8d40-5b7e2f9c0a01',
  name: 'release-bot',
  email: null,
  role: 'operator',
  entityType: 'bot',
  agentType: 'ci',
  voteWeight: 1,
  ...at,
};
const aProject: z.infer<typeof project> = {
  id: '0196a3f0-22bb-7e10-9a55-0c3d4e6f7a02',
  key: 'WEB',
  name: 'Storefront',
  description: null,
  isDefault: false,
  creatorId: aMember.id,
  ...at,
};
const aSprint: z.infer<typeof sprint> = {
  id: '0196a3f0-33cc-7b62-a1f4-6d8e9f0a1b03',
  projectId: aProject.id,
  name: 'March, week 1',
  goal: 'Checkout works on phones',
  status: 'planned',
  startsAt: null,
  endsAt: null,
  creatorId: aMember.id,
  ...at,
};
const aTask: z.infer<typeof task> = {
  id: '0196a3f0-44dd-7a93-b2c7-7e9f0a1b2c04',
  identifier: 'WEB-12',
  projectId: aProject.id,
  title: 'Nightly build fails on arm64',
  description: 'The linker runs out of memory.',
  status: 'todo',
  priority: 'high',
  tags: ['ci'],
  assigneeId: aMember.id,
  creatorId: null,
  sprintId: null,
  metadata: { runId: '4471' },
  source: 'inbound',
  ...at,
};
const aComment: z.infer<typeof comment> = {
  id: '0196a3f0-55ee-7d24-83d8-8f0a1b2c3d05',
  taskId: aTask.id,
  authorId: null,
  authorName: null,
  body: '@release-bot please run it again',
  mentions: [aMember.id],
  ...at,
};
const aLabel = { id: '5c1f0b7e-66ff-5e85-94e9-9a1b2c3d4e06', name: 'ci' };

const { description, metadata, ...aBriefTask } = aTask;

const labelChange = z.object({ label, task: task.omit({ description: true, metadata: true }) });
const taskChange = z.object({ task, changes });
const sprintChange = z.object({ sprint, changes });

export const boardEvents = {
  'task.created': eventType('A task was created.', z.object({ task }), { task: aTask }),
  'task.updated': eventType(
    'Fields of a task other than its status and assignee changed.',
    taskChange,
    { task: aTask, changes: { priority: { old: 'normal', new: 'high' } } },
  ),
  'task.assigned': eventType('A task got another assignee, or lost its one.', taskChange, {
    task: aTask,
    changes: { assigneeId: { old: null, new: aMember.id } },
  }),
  'task.transitioned': eventType('A task moved to another status.', taskChange, {
    task: aTask,
    changes: { status: { old: 'backlog', new: 'todo' } },
  }),
  'task.done': eventType('A task reached done. It follows `task.transitioned`.', taskChange, {
    task: { ...aTask, status: 'done' },
    changes: { status: { old: 'review', new: 'done' } },
  }),
  'task.deleted': eventType('A task was deleted.', z.object({ task }), { task: aTask }),

  'comment.created': eventType(
    'A task got a comment.',
    z.object({ comment, task, mentions: z.array(z.uuid()) }),
    { comment: aComment, task: aTask, mentions: [aMember.id] },
  ),
  'comment.updated': eventType('A comment was edited.', z.object({ comment, task, changes }), {
    comment: aComment,
    task: aTask,
    changes: { body: { old: '@release-bot again', new: aComment.body } },
  }),
  'comment.deleted': eventType('A comment was deleted.', z.object({ comment, task }), {
    comment: aComment,
    task: aTask,
  }),

  'label.added': eventType('An existing task got a tag.', labelChange, {
    label: aLabel,
    task: aBriefTask,
  }),
  'label.removed': eventType('A task lost a tag.', labelChange, {
    label: aLabel,
    task: { ...aBriefTask, tags: [] },
  }),

  'sprint.created': eventType('A sprint was planned.', z.object({ sprint }), { sprint: aSprint }),
  'sprint.updated': eventType(
    'A sprint changed, other than by starting or completing.',
    sprintChange,
    { sprint: aSprint, changes: { goal: { old: null, new: aSprint.goal } } },
  ),
  'sprint.started': eventType('A sprint became active.', sprintChange, {
    sprint: { ...aSprint, status: 'active' },
    changes: { status: { old: 'planned', new: 'active' } },
  }),
  'sprint.completed': eventType('A sprint was completed.', sprintChange, {
    sprint: { ...aSprint, status: 'completed' },
    changes: { status: { old: 'active', new: 'completed' } },
  }),
  'sprint.deleted': eventType('A sprint was deleted.', z.object({ sprint }), { sprint: aSprint }),

  'project.created': eventType('A project was created.', z.object({ project }), {
    project: aProject,
  }),
  'project.updated': eventType('Fields of a project changed.', z.object({ project, changes }), {
    project: aProject,
    changes: { name: { old: 'Shop', new: aProject.name } },
  }),
  'project.deleted': eventType('A project was deleted.', z.object({ project }), {
    project: aProject,
  }),

  'member.added': eventType('A person or bot joined the workspace.', z.object({ member }), {
    member: aMember,
  }),
  'member.updated': eventType('Fields of a member changed.', z.object({ member, changes }), {
    member: aMember,
    changes: { role: { old: 'viewer', new: 'operator' } },
  }),
  'member.removed': eventType('A member left the workspace.', z.object({ member }), {
    member: aMember,
  }),
};

export type BoardEventData = DataOf<typeof boardEvents>;
