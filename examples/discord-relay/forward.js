import { createHmac } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';

const RETRY_SECONDS = [1, 5, 30, 60];

/** Sends a discord.js message to Hookwright, signed, and gives the answer's status and body. */
export async function forward(message, { url, secret }) {
  const { id, username, bot } = message.author;
  const body = JSON.stringify({
    id: message.id,
    channel_id: message.channelId,
    parent_id: message.channel?.isThread() ? message.channel.parentId : undefined,
    type: message.type,
    author: { id, username, bot },
    content: message.content,
    embeds: message.embeds,
  });
  const headers = {
    'content-type': 'application/json',
    'x-openspawn-signature': createHmac('sha256', secret).update(body).digest('hex'),
  };

  // A message id acts once, so sending it again is safe.
  for (const seconds of [...RETRY_SECONDS, undefined]) {
    try {
      const response = await fetch(new URL('/api/v1/webhooks/discord', url), {
        method: 'POST',
        headers,
        body,
      });
      if (response.status === 429 || response.status >= 500) {
        throw new Error(`Hookwright answered ${response.status}`);
      }
      return { status: response.status, answer: await response.json() };
    } catch (error) {
      if (seconds === undefined) throw error;
      await sleep(seconds * 1000);
    }
  }
}
