import { Webhook } from 'standardwebhooks';
import { receive, secret } from './receive.js';

receive((headers, body) => {
  const { type, data } = new Webhook(secret).verify(body, headers);
  console.log(type, JSON.stringify(data));
});
