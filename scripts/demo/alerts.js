import { createHash } from 'node:crypto';
import { Api } from './api.js';

export const BACKUP_MAPPING = `{
  "title": "Backup of " + body.database + " failed",
  "description": body.?error.orValue(null),
  "priority": "high",
  "dedupeKey": body.database,
  "resolved": body.ok
}`;

/** A group of alerts that repeats and partly resolves, and a report that needs a mapping. */
export async function raiseAlerts({ url, sources }) {
  const send = ({ key }, body) => new Api(url).post(`/webhooks/inbound/${key}`, body);
  for (const status of ['firing', 'firing', 'resolved']) {
    const alerts = [diskAlert('db-1', 'critical', 'firing'), diskAlert('web-2', 'warning', status)];
    await send(sources.alertmanager, { version: '4', status: 'firing', alerts });
  }
  await send(sources.backups, { database: 'orders', ok: false, error: 'The bucket is read-only.' });
}

function diskAlert(host, severity, status) {
  return {
    status,
    labels: { alertname: 'DiskFull', instance: `${host}:9100`, severity },
    annotations: {
      summary: `Disk is almost full on ${host}`,
      description: 'Less than 10% of /var is free.',
    },
    fingerprint: createHash('sha256').update(host).digest('hex').slice(0, 16),
    generatorURL: 'https://prometheus.example.com/alerts',
  };
}
