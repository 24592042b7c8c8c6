import { z } from 'zod';
import { type DataOf, eventType } from './event-type.js';

export const AI_TASK_STATUSES = [
  'pending',
  'processing',
  'completed',
  'failed',
  'cancelled',
] as const;
export type AiTaskStatus = (typeof AI_TASK_STATUSES)[number];

const aiTask = z.object({
  taskId: z.uuid(),
  taskType: z.string(),
  status: z.enum(AI_TASK_STATUSES),
  botId: z.uuid(),
  referenceType: z.string().nullable(),
  referenceId: z.string().nullable(),
  attempt: z.int(),
  maxAttempts: z.int(),
});
const ended = aiTask.extend({ errorMessage: z.string() });

const anAiTask: z.infer<typeof aiTask> = {
  taskId: '0196a3f2-01aa-7c31-8d40-5b7e2f9c0c01',
  taskType: 'assignment',
  status: 'pending',
  botId: '0196a3f0-11aa-7c31-8d40-5b7e2f9c0a01',
  referenceType: 'task',
  referenceId: '0196a3f0-44dd-7a93-b2c7-7e9f0a1b2c04',
  attempt: 1,
  maxAttempts: 3,
};

export const aiEvents = {
  'ai.task_dispatched': eventType(
    'An attempt at an AI task is ready for its bot to take.',
    aiTask.extend({ payload: z.record(z.string(), z.unknown()), leaseSeconds: z.int() }),
    { ...anAiTask, payload: { task: { identifier: 'WEB-12' } }, leaseSeconds: 300 },
  ),
  'ai.task_completed': eventType(
    'A bot finished an AI task.',
    aiTask.extend({ result: z.unknown() }),
    { ...anAiTask, status: 'completed', result: { pullRequest: 418 } },
  ),
  'ai.task_failed': eventType('The last attempt at an AI task failed.', ended, {
    ...anAiTask,
    status: 'failed',
    attempt: 3,
    errorMessage: 'The tests still fail',
  }),
  'ai.task_cancelled': eventType('An AI task is no longer wanted.', ended, {
    ...anAiTask,
    status: 'cancelled',
    errorMessage: 'The task was reassigned',
  }),
  'ai.loop_stopped': eventType(
    'An event did not trigger a bot, because bots had triggered each other too often in a row.',
    z.object({ botId: z.uuid(), eventId: z.uuid(), limit: z.int() }),
    { botId: anAiTask.botId, eventId: '0196a3f0-99c2-7168-871c-2d4e5f6a7b09', limit: 10 },
  ),
};

export type AiEventData = DataOf<typeof aiEvents>;
