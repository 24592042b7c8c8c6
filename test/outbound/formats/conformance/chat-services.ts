import { expect, it } from '@jest/globals';
import { followRetries, subscribe } from '../deliveries.js';

export function chatServices(hub) {
  it.each([
    ['slack', { headers: { 'retry-after': '90' } }, 90, 'text', '&lt;!channel&gt; @everyone'],
    ['discord', { body: { retry_after: 64.57 } }, 64.57, 'content', '\\<!channel\\> @everyone'],
  ])(
    '%s gets a readable message, again when its 429 says',
    async (format, limited, wait, field, title) => {
      const answers = [{ status: 429, ...limited }, 204];
      const { api, receiver, webhook } = await subscribe(hub, { format, events: ['task.*'] }, () =>
        answers.shift(),
      );
      const task = await api.create('/tasks', { title: '<!channel> @everyone' });

      const { waits, delivery } = await followRetries(hub, api, webhook);
      expect([waits, delivery.status]).toEqual([[wait], 'succeeded']);
      expect(receiver.requests[1].json[field]).toContain(
        `Task created by Admin: ${task.identifier} ${title}`,
      );
    },
  );
}
