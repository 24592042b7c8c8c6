import { createHmac, randomUUID } from 'node:crypto';
import { Api, refusal } from './api.js';

const TASKS = [
  ['Offer invoices as PDF', 'backlog', 'low', ['billing']],
  ['Retire the legacy exporter', 'backlog', 'normal', ['cleanup']],
  ['Give the CRM its new signing secret', 'todo', 'high', ['crm']],
  ['Cache the product search', 'in_progress', 'normal', ['search']],
  ['Add VAT ids to the checkout', 'review', 'normal', ['checkout']],
  ['Move to the new payment API', 'blocked', 'high', ['billing']],
  ['Upgrade to PostgreSQL 18', 'done', 'normal', ['database']],
];
const DESCRIPTIONS = {
  'Add VAT ids to the checkout': `Business customers in the EU need their **VAT id** on the invoice.

- [x] Add \`vatId\` to the checkout form
- [x] Send it with \`invoice.paid\`
- [ ] Print it on the PDF`,
};

/** Tasks from every source, and the requests that senders get wrong. */
export async function fillBoard({ url, api, project, members, sources }) {
  for (const [title, status, priority, tags] of TASKS) {
    const assigneeId = status === 'backlog' ? null : members.manager.id;
    const task = await api.post('/tasks', {
      title,
      description: DESCRIPTIONS[title],
      priority,
      tags,
      assigneeId,
      projectId: project.id,
    });
    await api.post(`/tasks/${task.id}/transition`, { status });
  }

  const sender = new Api(url);
  const alert = { title: 'Checkout latency is above 2 s', priority: 'urgent' };
  const monitoring = `/webhooks/inbound/${sources.monitoring.key}`;
  await refusal(401, sender.post(monitoring, alert));
  await sender.post(monitoring, alert, {
    'x-openspawn-signature': hmac(sources.monitoring, alert),
  });
  await refusal(400, sender.post(`/webhooks/inbound/${sources.ci.key}`, { priority: 'high' }));

  const opened = {
    action: 'opened',
    installation: { id: sources.github.installationId },
    repository: { id: 1, full_name: 'example/shop' },
    issue: {
      number: 214,
      title: 'Coupons are lost after signing in',
      state: 'open',
      labels: [{ name: 'bug' }],
    },
  };
  await sender.post('/integrations/github/webhook', opened, {
    'x-github-event': 'issues',
    'x-github-delivery': randomUUID(),
    'x-hub-signature-256': `sha256=${hmac(sources.github, opened)}`,
  });

  const message = {
    id: '1180000000000000100',
    channel_id: sources.discord.channelIds[0],
    author: { id: '1180000000000000002', username: 'support' },
    content: '✅ Task: Answer the refund questions',
  };
  await sender.post('/webhooks/discord', message, {
    'x-openspawn-signature': hmac(sources.discord, message),
  });
}

/** A decided proposal, one that waits for the admin's vote, a draft, and more work for an agent. */
export async function holdVotes({ api, members: { manager, fixer, reviewer } }) {
  const decided = await startVote(manager, {
    title: 'Block closing CI tasks while main is red',
    content: 'The release gate refuses to close a task tagged ci until the build passes.',
  });
  await vote(manager, decided, 'yes');
  await vote(fixer, decided, 'yes', 'Three tasks were closed last week with the build still red.');
  await vote(reviewer, decided, 'yes', 'The gate fails open, so it cannot stall the board.');
  await manager.api.post(`/proposals/${decided.id}/close`);

  const open = await startVote(manager, {
    title: 'Release every Tuesday',
    content: 'Ship whatever is on main each Tuesday at noon, instead of waiting for a feature.',
    votingRule: 'absolute_majority',
  });
  await vote(manager, open, 'yes');
  await vote(fixer, open, 'yes', 'Smaller releases are easier to roll back.');
  await vote(reviewer, open, 'no', 'The checkout has no end-to-end tests yet.');
  await api.post('/proposals', {
    title: 'Keep events for 90 days',
    content: 'Audits look back a quarter.',
  });

  const give = (taskType, fields) =>
    api.post('/ai-tasks', { botId: reviewer.id, taskType, ...fields });
  const audit = await give('dependency_audit', { payload: { branch: 'main' }, maxAttempts: 1 });
  const errorMessage = 'The package registry did not respond';
  await reviewer.api.post(`/ai-tasks/${audit.id}/fail`, { attempt: 1, errorMessage });
  const notes = await give('release_notes', { payload: { version: '4.2.0' }, leaseSeconds: 3600 });
  const progress = { attempt: 1, percent: 60, message: 'Reading the merged pull requests' };
  await reviewer.api.post(`/ai-tasks/${notes.id}/progress`, progress);
}

async function startVote({ api }, fields) {
  const { id } = await api.post('/proposals', fields);
  await api.post(`/proposals/${id}/submit`);
  return api.post(`/proposals/${id}/start-voting`);
}

function vote({ api }, { id }, choice, reason) {
  return api.post(`/proposals/${id}/votes`, { choice, reason });
}

function hmac({ secret }, body) {
  return createHmac('sha256', secret).update(JSON.stringify(body)).digest('hex');
}
