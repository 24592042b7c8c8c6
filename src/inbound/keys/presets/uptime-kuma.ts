import { isJsonObject, type JsonObject } from '../../../platform/json/json.js';
import { textOf } from '../parsing/field-values.js';
import { taskText } from '../parsing/task-text.js';
import { listOfFacts, objectOf, type Preset } from './preset.js';

const DOWN = '0';
const UP = '1';

export const uptimeKuma: Preset = {
  label: 'Uptime Kuma',
  recognizes: ({ heartbeat, monitor, msg }) =>
    (isJsonObject(heartbeat) && isJsonObject(monitor)) ||
    (heartbeat === null && monitor === null && textOf(msg) !== undefined),

  read(body, notes) {
    const message = textOf(body.msg) ?? 'Monitor';
    // A test, or a warning that a certificate or a domain expires.
    if (body.monitor === null) return [{ ...taskText(message), dedupeKey: `notice:${message}` }];

    const monitor = objectOf(body.monitor);
    const heartbeat = objectOf(body.heartbeat);
    const status = textOf(heartbeat.status);
    if (status !== DOWN && status !== UP) {
      notes.add('The monitor is neither down nor up.');
      return [];
    }
    const name = textOf(monitor.name) ?? message;
    // The monitor's other settings may include its credentials.
    const { id: monitorId = null, type = null } = monitor;
    const target = targetOf(monitor) ?? null;
    const facts = listOfFacts({ Type: type, Target: target, 'Down since (UTC)': heartbeat.time });
    return [
      {
        ...taskText(name, textOf(heartbeat.msg) ?? message, textOf(monitor.description), facts),
        metadata: { alert: { monitorId, type, target } },
        dedupeKey: `monitor:${textOf(monitorId) ?? name}`,
        resolved: status === UP,
      },
    ];
  },
};

/** A monitor that has no URL still sends the placeholder `https://`. */
function targetOf({ url, hostname, port }: JsonObject): string | undefined {
  const link = textOf(url);
  if (link && !link.endsWith('://')) return link.replace(/^(\w+:\/\/)[^/]*@/, '$1');
  return textOf(hostname) && [textOf(hostname), textOf(port)].filter(Boolean).join(':');
}
