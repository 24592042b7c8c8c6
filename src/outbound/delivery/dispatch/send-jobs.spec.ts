import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, it } from '@jest/globals';
import { RunningClaims } from './running-claims.js';
import { SendJobs } from './send-jobs.js';

function setUp() {
  const queued = [];
  const running = new RunningClaims();
  const jobs = new SendJobs({ add: ({ webhookIds }) => queued.push(webhookIds) }, running);
  const claim = (webhookId, settledSlots) =>
    running.run(webhookId, { settledSlots, maxConcurrency: 4, run: () => new Promise(() => {}) });
  return { queued, jobs, claim };
}

it('leaves out a webhook whose every slot this process holds', () => {
  const { queued, jobs, claim } = setUp();
  claim('full', 3);
  claim('full', 1);
  claim('partly', 3);
  jobs.add(['full', 'partly', 'idle']);
  jobs.add(['full']);
  expect(queued).toEqual([['partly', 'idle']]);
});

it('joins the jobs that come during a transaction, and drops those that its claims make needless', async () => {
  const { queued, jobs, claim } = setUp();
  await jobs.holdDuring(['a', 'b', 'claimed', 'unasked'], async () => {
    jobs.add(['a', 'claimed', 'other']);
    await nextTurn();
    jobs.add(['a', 'b']);
    expect(queued).toEqual([['other']]);
  });
  claim('claimed', 4);
  await nextTurn();
  expect(queued).toEqual([['other'], ['a', 'b']]);
});

it('holds a job back for one transaction only, also if that fails', async () => {
  const { queued, jobs } = setUp();
  const failing = jobs.holdDuring(['a'], async () => {
    jobs.add(['a']);
    throw new Error('lost');
  });
  await expect(failing).rejects.toThrow('lost');
  await jobs.holdDuring(['a'], async () => {
    await nextTurn();
    expect(queued).toEqual([['a']]);
  });
});
