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

/** A Discord channel's webhook. */
export const discord: Format = {
  ...baseFormat,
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
  retryAfterMs(response, now) {
    const seconds = bodyFields(response.body).retry_after;
    return typeof seconds === 'number' && seconds >= 0
      ? secondsToMs(seconds)
      : baseFormat.retryAfterMs(response, now);
  },
  ownsUrl: (url) => HOST.test(url.hostname) && PATH.test(url.pathname),
};
