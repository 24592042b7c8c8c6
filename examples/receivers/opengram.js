import { isSigned, receive } from './receive.js';

receive((headers, body) => {
  if (!isSigned(body, headers['x-opengram-signature'])) throw new Error('Bad signature');
  const { type, payload } = JSON.parse(body);
  console.log(type, JSON.stringify(payload));
});
