import { baseFormat } from './base-format.js';
import { bodyFields } from './body-fields.js';
import { chatMessage, fit } from './chat-message.js';
import { escapeMarkdown } from './discord-markdown.js';
import type { Format } from './format.js';
import { secondsToMs } from './retry-after.js';

const MAX_CONTENT_LENGTH = 2000;
const MAX_HEADLINE_LENGTH = 600;
const SUPPRESS_EMBEDS = 1 << 2;

const HOST = /^((ptb|canary)\.)?discord(app)?\.com$/;
/** With `/slack` or `/github` after the token, Discord expects those services' bodies instead. */
const PATH = /^\/api\/(v\d+\/)?webhooks\/[^/]+\/[^/]+\/?$/;

/** Unknown Webhook, and Invalid Webhook Token. */
const GONE_CODES: unknown[] = [10015, 50027];

/** A Discord channel's webhook. */
export const discord: Format = {
  ...baseFormat,
  // A channel takes 30 messages a minute from webhooks.
  rateLimit: 0.5,
  render(message) {
    const { headline, details } = chatMessage(message);
    const top = `**${fit(headline, MAX_HEADLINE_LENGTH, escapeMarkdown)}**`;
    const rest = fit(details.join('\n'), MAX_CONTENT_LENGTH - top.length - 1, escapeMarkdown);
    return JSON.stringify({
      content: rest ? `${top}\n${rest}` : top,
      allowed_mentions: { parse: [] },
      flags: SUPPRESS_EMBEDS,
    });
  },
  // Without `wait`, Discord reports success even if it then fails to save the message.
  requestUrl(text) {
    const url = new URL(text);
    if (!url.searchParams.has('wait')) url.search += `${url.search && '&'}wait=true`;
    return url.href;
  },
  judgeError(statusCode, body) {
    if (statusCode === 400) return 'final';
    // The code tells Discord's own 404 from that of a proxy in between.
    const isGone = [401, 404].includes(statusCode) && GONE_CODES.includes(bodyFields(body).code);
    return isGone ? 'gone' : undefined;
  },
  retryAfterMs(response, now) {
    const seconds = bodyFields(response.body).retry_after;
    return typeof seconds === 'number' && seconds >= 0
      ? secondsToMs(seconds)
      : baseFormat.retryAfterMs(response, now);
  },
  ownsUrl: (url) => HOST.test(url.hostname) && PATH.test(url.pathname),
};
