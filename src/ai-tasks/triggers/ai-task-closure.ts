import type { AiTask } from '../ai-task.entity.js';
import { cancel, complete, type AiTaskChange } from '../lifecycle.js';
import { dataOf, type TriggerEvent, isClosedStatus } from './trigger-event.js';

/** The open AI tasks that an event makes unnecessary, and how they end. */
export interface AiTaskClosure {
  where: Partial<Record<keyof Pick<AiTask, 'botId' | 'taskType' | 'referenceId'>, string>>;
  change: AiTaskChange;
}

const ENDS_OF_VOTING = new Map([
  ['proposal.approved', 'Voting has closed'],
  ['proposal.rejected', 'Voting has closed'],
  ['proposal.archived', 'The proposal was archived'],
  ['veto.exercised', 'The proposal was vetoed'],
]);

export function closureOf(event: TriggerEvent, now: Date): AiTaskClosure | undefined {
  const { type } = event;
  const { task, proposal, vote, member, changes } = dataOf(event);
  const cancelling = (where: AiTaskClosure['where'], why: string) => ({
    where,
    change: cancel(why, now),
  });

  if (task) {
    const referenceId = task.id;
    // A bot that closes or hands on its own task has yet to report, so its AI task stays open.
    const takenFrom = (botId: string | null | undefined, why: string) =>
      botId && botId !== event.context.actor?.id
        ? cancelling({ referenceId, botId, taskType: 'assignment' }, why)
        : undefined;
    if (type === 'task.deleted') return cancelling({ referenceId }, 'The task was deleted');
    if (type === 'task.assigned')
      return takenFrom(changes?.assigneeId?.old, 'The task was reassigned');
    if (type === 'task.transitioned' && isClosedStatus(task.status)) {
      return takenFrom(task.assigneeId, 'The task was closed');
    }
  }
  if (proposal) {
    const referenceId = proposal.id;
    const why = ENDS_OF_VOTING.get(type);
    if (why) return cancelling({ referenceId, taskType: 'vote' }, why);
    if (type === 'proposal.deleted') return cancelling({ referenceId }, 'The proposal was deleted');
    if (vote && event.context.actor?.entityType === 'bot') {
      const change = complete({ choice: vote.choice, reason: vote.reason }, now);
      return { where: { referenceId, botId: vote.voterId, taskType: 'vote' }, change };
    }
  }
  if (type === 'member.removed' && member?.entityType === 'bot') {
    return cancelling({ botId: member.id }, 'The bot was removed');
  }
}
