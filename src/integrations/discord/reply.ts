import { fit } from '../../outbound/formats/chat-message.js';
import { escapeMarkdown } from '../../outbound/formats/discord-markdown.js';
import type { CommandRequest } from './command.js';
import type { CommandResult } from './discord-commands.js';

export const PONG = { type: 1 };
const CHANNEL_MESSAGE = 4;
const SUPPRESS_EMBEDS = 1 << 2;
const EPHEMERAL = 1 << 6;
const MAX_CONTENT_LENGTH = 2000;

const UNDECIDED =
  'Hookwright has stored this, and does not have the result yet. ' +
  'A pre-hook may still refuse it, so check the board.';

/** The channel sees a change. Anything else is shown only to whoever gave the command. */
export function replyTo(
  requested: CommandRequest | string,
  { outcome, message, task }: CommandResult,
) {
  if (outcome === 'pending') return privateReply(UNDECIDED);
  if (outcome !== 'accepted' || typeof requested === 'string')
    return privateReply(message ?? outcome);
  const verb = requested.command.action === 'create' ? 'Created' : 'Completed';
  const subject = task ? `${task.identifier}: ${task.title}` : 'a task that has since been deleted';
  return reply(`${verb} ${subject}`, 0);
}

export function privateReply(text: string) {
  return reply(text, EPHEMERAL);
}

function reply(text: string, flags: number) {
  return {
    type: CHANNEL_MESSAGE,
    data: {
      content: fit(text, MAX_CONTENT_LENGTH, asPlainText),
      allowed_mentions: { parse: [] },
      flags: flags | SUPPRESS_EMBEDS,
    },
  };
}

/** On one line, so that no heading or list can start, and with Markdown's marks escaped. */
function asPlainText(text: string): string {
  return escapeMarkdown(text.replace(/[\r\n]/g, ' '));
}
