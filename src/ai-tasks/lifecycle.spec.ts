import { expect, it } from '@jest/globals';
import { acceptReport, fail, newAiTask } from './lifecycle.js';

const now = new Date(0);
const task = newAiTask('workspace', { botId: 'bot', taskType: 'job', maxAttempts: 100 }, now);

it('doubles the wait after each failure, up to an hour', () => {
  const waitAfter = (attempt) => fail({ ...task, attempt }, 'No luck', now).patch.retryAt / 1000;
  expect([1, 2, 3, 7, 8, 99].map(waitAfter)).toEqual([30, 60, 120, 1920, 3600, 3600]);
});

it('takes no report while a task backs off', () => {
  const waiting = { ...task, ...fail(task, 'No luck', now).patch };
  expect(() => acceptReport(waiting, 'complete')).toThrow('This report is for attempt 1');
  expect(() => acceptReport(waiting, 'complete', 1)).toThrow('This report is for attempt 1');
  expect(() => acceptReport(waiting, 'complete', 2)).toThrow('Allowed moves: cancel');
});
