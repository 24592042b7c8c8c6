import { isSigned, receive } from './receive.js';

receive((headers, body) => {
  if (!isSigned(body, headers['x-bikinibottom-signature'])) throw new Error('Bad signature');
  const { event, data: record } = JSON.parse(body);
  console.log(event, JSON.stringify(record.data));
});
