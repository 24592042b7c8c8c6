import type { TriggerReason } from '../../events/event.js';
import type { NewAiTask } from '../lifecycle.js';
import { factsOf, type Happening, isClosedStatus } from './event-facts.js';

/** What an event asks of one member, should that member be a bot. */
export interface Summons {
  memberId: string;
  /** Gives the event a `bot_context` on the bot's webhooks. */
  reason?: TriggerReason;
  /** Gives the bot an AI task. */
  work?: Pick<NewAiTask, 'taskType' | 'referenceType' | 'referenceId' | 'payload'>;
}

/** Any other event about a task reaches its assignee as `assigned`. */
const TASK_REASONS = new Map<string, TriggerReason>([
  ['task.created', 'created'],
  ['task.transitioned', 'status_changed'],
  ['task.done', 'status_changed'],
]);
const OUTCOME_REASONS = new Map<string, TriggerReason>([
  ['ai.task_completed', 'completed'],
  ['ai.task_failed', 'failed'],
]);

/** Whether a summons only tells a bot how its own AI task ended, and so asks nothing of it. */
export function isOutcome({ reason }: Summons): boolean {
  return reason === 'completed' || reason === 'failed';
}

/** At most one for each member, and nothing to do for whoever caused the event. */
export function summonsesOf(event: Happening): Summons[] {
  const { botId } = factsOf(event);
  const outcome = OUTCOME_REASONS.get(event.type);
  if (outcome && botId) return [{ memberId: botId, reason: outcome }];

  const all = [...ofAssignee(event), ...ofMentioned(event), ...ofVoters(event)];
  if (all.length === 0) return all;
  const lastOfEach = new Map(all.map((summons) => [summons.memberId, summons]));
  return [...lastOfEach.values()].filter(({ memberId }) => memberId !== event.context.actor?.id);
}

function ofAssignee(event: Happening): Summons[] {
  const { task, changes } = factsOf(event);
  if (!task?.assigneeId) return [];
  const { type } = event;
  const reopened = type === 'task.transitioned' && isClosedStatus(changes?.status?.old);
  const handedOver = type === 'task.created' || type === 'task.assigned' || reopened;
  const work = {
    taskType: 'assignment',
    referenceType: 'task',
    referenceId: task.id,
    payload: { task },
  };
  return [
    {
      memberId: task.assigneeId,
      reason: TASK_REASONS.get(type) ?? 'assigned',
      work: handedOver && !isClosedStatus(task.status) ? work : undefined,
    },
  ];
}

/** An edit makes work only for those whom it adds. */
function ofMentioned(event: Happening): Summons[] {
  const { task, comment, changes } = factsOf(event);
  if (!task || !comment || event.type === 'comment.deleted') return [];
  const known =
    event.type === 'comment.created' ? [] : (changes?.mentions?.old ?? comment.mentions);
  const work = {
    taskType: 'mention',
    referenceType: 'task',
    referenceId: task.id,
    payload: { task, comment },
  };
  return comment.mentions.map((memberId) => ({
    memberId,
    reason: 'mentioned',
    work: known.includes(memberId) ? undefined : work,
  }));
}

function ofVoters(event: Happening): Summons[] {
  const { proposal, awaitedVoterIds } = factsOf(event);
  if (!proposal || !awaitedVoterIds) return [];
  const work = {
    taskType: 'vote',
    referenceType: 'proposal',
    referenceId: proposal.id,
    payload: { proposal },
  };
  return awaitedVoterIds.map((memberId) => ({ memberId, work }));
}
