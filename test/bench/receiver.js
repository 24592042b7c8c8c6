// The receiver, in a process of its own. /counted is measured, /other only answers, /hang never
// does, and /gate is a pre-hook that allows everything.
import { createServer } from 'node:http';
import { monotonicMs } from './measure.js';

let round = { arrived: 0, latencies: [] };

const server = createServer({ keepAliveTimeout: 60_000 }, (request, response) => {
  let body = '';
  request.setEncoding('latin1').on('data', (chunk) => (body += chunk));
  request.on('end', () => {
    if (request.url === '/hang') return;
    response.end(request.url === '/gate' ? '{"allow":true}' : '');
    if (request.url === '/counted') count(body);
  });
});

function count(body) {
  const now = monotonicMs();
  if (round.timed) round.latencies.push(now - Number(/"sentAt":([\d.]+)/.exec(body)[1]));
  if (++round.arrived === round.expected) process.send({ lastAt: now, latencies: round.latencies });
}

process.on('message', ({ expected, timed }) => {
  round = { expected, timed, arrived: 0, latencies: [] };
  process.send({});
});
process.on('disconnect', () => process.exit());
server.listen(0, '127.0.0.1', 4096, () => process.send({ port: server.address().port }));
