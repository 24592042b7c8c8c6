import { z } from 'zod';
import { eventType } from './event-type.js';

const chat = z.looseObject({ chatId: z.string() });
const message = chat.extend({ messageId: z.string(), role: z.string() });
const request = chat.extend({ requestId: z.string(), type: z.string() });
const trace = z.record(z.string(), z.unknown()).nullable();
const closedRequest = request.extend({
  status: z.enum(['resolved', 'cancelled']),
  resolutionPayload: z.record(z.string(), z.unknown()).nullable(),
  trace,
});

const aChat = { chatId: 'chat_8f2' };
const aRequest = { ...aChat, requestId: 'req_41c', type: 'confirmation' };

const chatEvent = (description: string) => eventType(description, chat, aChat);

/** Opengram's twelve events. A chat application publishes them. */
export const chatEvents = {
  'message.created': eventType(
    'A person or an agent wrote in a chat.',
    message.extend({
      agentIds: z.array(z.string()),
      senderId: z.string(),
      content: z.string().nullable(),
      modelId: z.string().nullable(),
      pendingRequestsCount: z.int(),
      trace,
    }),
    {
      ...aChat,
      agentIds: ['release-bot'],
      messageId: 'msg_b07',
      senderId: 'user',
      role: 'user',
      content: 'Is the nightly build green?',
      modelId: null,
      pendingRequestsCount: 0,
      trace: null,
    },
  ),
  'message.streaming.complete': eventType(
    "An agent's streamed message ended, whole or cut short.",
    message.extend({ streamState: z.string(), finalText: z.string().nullable() }),
    {
      ...aChat,
      messageId: 'msg_b08',
      role: 'assistant',
      streamState: 'complete',
      finalText: 'Yes, on all three platforms.',
    },
  ),

  'request.created': eventType(
    'An agent asked the user to confirm, choose or fill in something.',
    request.extend({ title: z.string() }),
    { ...aRequest, title: 'Tag version 2.4?' },
  ),
  'request.resolved': eventType('The user answered a request.', closedRequest, {
    ...aRequest,
    status: 'resolved',
    resolutionPayload: { confirmed: true },
    trace: null,
  }),
  'request.cancelled': eventType('A request was withdrawn unanswered.', closedRequest, {
    ...aRequest,
    status: 'cancelled',
    resolutionPayload: null,
    trace: null,
  }),

  'chat.created': chatEvent('A chat began.'),
  'chat.updated': chatEvent('Something about a chat changed, such as its title or tags.'),
  'chat.archived': chatEvent('A chat went into the archive.'),
  'chat.unarchived': chatEvent('A chat came back from the archive.'),
  'chat.read': chatEvent('A chat now counts as read.'),
  'chat.unread': chatEvent('A chat now counts as unread.'),

  'media.attached': eventType(
    'A chat got a file.',
    chat.extend({ mediaId: z.string(), messageId: z.string().nullable(), kind: z.string() }),
    { ...aChat, mediaId: 'media_5d9', messageId: 'msg_b07', kind: 'image' },
  ),
};
