import type { PlaneEntity } from '../../events/catalogue/aliases.js';
import { type BoardEventData, boardEvents } from '../../events/catalogue/board-events.js';
import type { EventType } from '../../events/catalogue/event-type.js';
import { labelId } from '../../events/catalogue/label-id.js';
import type { Json, JsonObject } from '../../platform/json/json.js';
import type { Message } from './format.js';

/** Plane's number for a project that every member of the workspace can see. */
const PUBLIC_NETWORK = 2;

/** The thing that one of the board's events is about, with the fields that Plane gives it. */
export function planeEntity(entity: PlaneEntity, data: Json, message: Message): Json {
  // Data that is not the board's, such as a sample in a preview, stays as it is.
  const reshape = <Data>(type: EventType<Data>, to: (data: Data, message: Message) => Json) => {
    const parsed = type.schema.safeParse(data);
    return parsed.success ? to(parsed.data, message) : data;
  };
  switch (entity) {
    case 'project':
      return reshape(boardEvents['project.created'], project);
    case 'issue':
      return reshape(boardEvents['task.created'], issue);
    case 'cycle':
      return reshape(boardEvents['sprint.created'], cycle);
    case 'issue_comment':
      return reshape(boardEvents['comment.deleted'], issueComment);
    case 'module':
      return data;
  }
}

function project({ project }: BoardEventData['project.created'], message: Message): JsonObject {
  const { id, name } = message.workspace;
  return {
    ...record(project, message),
    workspace_detail: { name, slug: slug(name) || id, id },
    name: project.name,
    identifier: project.key,
    description: project.description ?? '',
    network: PUBLIC_NETWORK,
    // Settings that the board does not have, at the values of a new Plane project.
    description_text: null,
    description_html: null,
    emoji: null,
    icon_prop: null,
    module_view: true,
    cycle_view: true,
    issue_views_view: true,
    page_view: true,
    inbox_view: true,
    cover_image: null,
    archive_in: 0,
    close_in: 0,
    default_assignee: null,
    project_lead: null,
    estimate: null,
    default_state: null,
  };
}

function issue({ task }: BoardEventData['task.created'], message: Message): JsonObject {
  return {
    ...record(task, message),
    project: task.projectId,
    sequence_id: Number(task.identifier.split('-').at(-1)),
    name: task.title,
    description_stripped: task.description ?? '',
    description_html: html(task.description ?? ''),
    state: task.status,
    priority: task.priority === 'normal' ? 'medium' : task.priority,
    assignees: task.assigneeId ? [task.assigneeId] : [],
    labels: task.tags.map((tag) => labelId(message.workspace.id, tag)),
    cycle: task.sprintId,
    metadata: task.metadata as JsonObject,
  };
}

function cycle({ sprint }: BoardEventData['sprint.created'], message: Message): JsonObject {
  return {
    ...record(sprint, message),
    project: sprint.projectId,
    name: sprint.name,
    description: sprint.goal ?? '',
    status: sprint.status,
    start_date: sprint.startsAt,
    end_date: sprint.endsAt,
  };
}

function issueComment(
  { comment, task }: BoardEventData['comment.deleted'],
  message: Message,
): JsonObject {
  return {
    ...record({ ...comment, creatorId: comment.authorId }, message),
    project: task.projectId,
    issue: comment.taskId,
    actor: comment.authorId,
    comment_stripped: comment.body,
    comment_html: html(comment.body),
  };
}

interface BoardRecord {
  id: string;
  creatorId?: string | null;
  createdAt: string;
  updatedAt: string;
}

/** The fields that every Plane entity has. */
function record(
  { id, creatorId, createdAt, updatedAt }: BoardRecord,
  { event, workspace }: Message,
): JsonObject {
  const isCreation = event.type.endsWith('.created');
  const actorId = event.context.actor?.id ?? null;
  return {
    id,
    workspace: workspace.id,
    created_at: createdAt,
    updated_at: updatedAt,
    created_by: creatorId === undefined && isCreation ? actorId : (creatorId ?? null),
    updated_by: actorId,
  };
}

function html(text: string): string {
  const escaped = text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
  return `<p>${escaped.replace(/\r?\n/g, '<br>')}</p>`;
}

function slug(name: string): string {
  return (name.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? []).join('-');
}
