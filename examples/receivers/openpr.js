import { isSigned, receive } from './receive.js';

receive((headers, body) => {
  if (!isSigned(body, headers['x-webhook-signature'])) throw new Error('Bad signature');
  const { event, data, bot_context: bot } = JSON.parse(body);
  console.log(event, JSON.stringify(data));
  if (bot) console.log(`Work for ${bot.bot_name}: ${bot.trigger_reason}`);
});
