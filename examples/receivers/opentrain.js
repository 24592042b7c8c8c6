import { isSigned, receive } from './receive.js';

receive((headers, body) => {
  // There are two signatures while a secret is being rotated.
  const [stamp, ...signatures] = (headers['x-opentrain-signature'] ?? '').split(',');
  const time = stamp.slice('t='.length);
  const content = Buffer.concat([Buffer.from(`${time}.`), body]);
  if (!signatures.some((one) => isSigned(content, one, 'v1='))) throw new Error('Bad signature');
  if (Math.abs(Date.now() / 1000 - time) > 300) throw new Error('Stale timestamp');
  const { type, data } = JSON.parse(body);
  console.log(type, JSON.stringify(data));
});
