import { Api, refusal, until } from './api.js';

/** Prints what really happens, from the API's responses. Returns the delivery that needed a retry. */
export async function tellStory({ url, api, receivers, members, webhooks, sources }) {
  const { manager, fixer } = members;

  const task = await new Api(url).post(`/webhooks/inbound/${sources.ci.key}`, {
    title: 'Build failed on main',
    description: 'checkout.test.ts: expected a total of 84.50, got 84.49.',
    priority: 'urgent',
    metadata: { pipeline: 'shop', run: 5812, commit: '9f3c2ab' },
  });
  console.log(`\n  1. CI reports a failure, which becomes ${task.identifier}: "${task.title}".`);

  const close = (member) => member.api.post(`/tasks/${task.id}/transition`, { status: 'done' });
  const { message } = await refusal(403, close(manager));
  console.log(`  2. The release manager tries to close it. ${message}.`);

  await manager.api.post(`/tasks/${task.id}/assign`, { assigneeId: fixer.id });
  const { task: work } = await fixer.api.post('/ai-tasks/claim', { taskTypes: ['assignment'] });
  const report = (kind, body) =>
    fixer.api.post(`/ai-tasks/${work.id}/${kind}`, { attempt: work.attempt, ...body });
  await report('progress', { percent: 100, message: 'Fixed the rounding, and the build passes' });
  receivers.state.ciIsGreen = true;
  await fixer.api.post(`/tasks/${task.id}/comments`, {
    body: 'The total was rounded before VAT was added. It is now rounded once, at the end.',
  });
  const { status } = await close(fixer);
  await report('complete', { result: { commit: 'c41d07e', tests: 'passed' } });
  console.log(
    `  3. The agent ${fixer.name} fixes the build. The gate agrees, and it is ${status}.`,
  );

  const delivery = await until('the status page to receive it', async () => {
    const { data } = await api.get(`/webhooks/${webhooks.status.id}/deliveries?status=succeeded`);
    return data[0];
  });
  const statuses = delivery.attempts.map(({ responseStatus }) => responseStatus).join(', then ');
  console.log(
    `  4. ${delivery.eventType} goes to a flaky status page, which responds with ${statuses}.`,
  );
  return delivery.id;
}
