import { baseFormat } from './base-format.js';
import { chatMessage, fit } from './chat-message.js';
import type { Format } from './format.js';

/** Slack advises no more than this, and splits or cuts a longer message. */
const MAX_TEXT_LENGTH = 4000;
const HOSTS = ['hooks.slack.com', 'hooks.slack-gov.com'];
/** The errors after which a URL no longer posts anything. */
const GONE = new Set([
  'channel_is_archived',
  'channel_not_found',
  'invalid_token',
  'no_active_hooks',
  'no_service',
  'no_service_id',
  'no_team',
  'team_disabled',
]);
/** Slack asks that these are not retried, though a later message may succeed. */
const REFUSED = new Set(['action_prohibited', 'posting_to_general_channel_denied']);

/** A Slack incoming webhook. */
export const slack: Format = {
  ...baseFormat,
  rateLimit: 1,
  render(message) {
    const { headline, details } = chatMessage(message);
    return JSON.stringify({
      text: fit([headline, ...details].join('\n'), MAX_TEXT_LENGTH, escape),
      mrkdwn: false,
      unfurl_links: false,
      unfurl_media: false,
    });
  },
  judgeError(statusCode, body) {
    if (statusCode < 400 || statusCode >= 500) return undefined;
    const error = body.toString().trim();
    if (statusCode === 410 || GONE.has(error)) return 'gone';
    return statusCode === 400 || REFUSED.has(error) ? 'final' : undefined;
  },
  ownsUrl: (url) => HOSTS.includes(url.hostname),
};

/** Every mention and disguised link is written in angle brackets. */
function escape(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}
