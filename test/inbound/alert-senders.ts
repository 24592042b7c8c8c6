/** Bodies in the shapes that monitoring tools send, with made-up values. */

export function alert(host, status = 'firing', severity = 'critical') {
  return {
    status,
    labels: { alertname: 'DiskFull', instance: `${host}:9100`, severity },
    annotations: {
      summary: `Disk is full on ${host}`,
      description: `${host} has 3% left.`,
      runbook_url: 'https://wiki.example.com/disk',
    },
    startsAt: '2026-03-02T09:15:00.123Z',
    endsAt: status === 'firing' ? '0001-01-01T00:00:00Z' : '2026-03-02T09:45:00.123Z',
    generatorURL: 'https://prometheus.example.com/graph?g0.expr=disk',
    fingerprint: Buffer.from(host).toString('hex').padStart(16, '0'),
  };
}

export function alertmanager(...alerts) {
  return {
    receiver: 'hookwright',
    status: alerts.some(({ status }) => status === 'firing') ? 'firing' : 'resolved',
    alerts,
    groupLabels: { alertname: 'DiskFull' },
    commonLabels: { alertname: 'DiskFull' },
    commonAnnotations: {},
    externalURL: 'https://alertmanager.example.com',
    version: '4',
    groupKey: '{}:{alertname="DiskFull"}',
    truncatedAlerts: 0,
  };
}

export function grafana(...alerts) {
  const extras = {
    silenceURL: 'https://grafana.example.com/alerting/silence/new',
    dashboardURL: 'https://grafana.example.com/d/disks',
    panelURL: '',
    values: { B: 97.5 },
  };
  return {
    ...alertmanager(...alerts.map((one) => ({ ...one, ...extras }))),
    version: '1',
    orgId: 1,
    title: `[FIRING:${alerts.length}] DiskFull`,
    state: 'alerting',
    message: '**Firing**\n\nValue: B=97.5',
  };
}

export const GRAFANA_TEST = grafana({
  status: 'firing',
  labels: { alertname: 'TestAlert', instance: 'Grafana' },
  annotations: { summary: 'Notification test' },
  generatorURL: '',
  fingerprint: '57c6d9296de2ad39',
});

export function legacyGrafana(ruleId, state) {
  return {
    title: '[Alerting] Slow API',
    ruleId,
    ruleName: `Slow API ${ruleId}`,
    ruleUrl: 'https://grafana.example.com/d/api',
    state,
    message: 'p95 is over 2 s',
    evalMatches: [{ value: 2.4, metric: 'p95', tags: null }],
    orgId: 1,
    tags: { severity: 'error' },
  };
}

export function uptimeKuma(id, isUp) {
  const msg = isUp ? '200 - OK' : 'connect ECONNREFUSED';
  return {
    heartbeat: { monitorID: id, status: Number(isUp), time: '2026-03-02 09:15:00.527', msg },
    monitor: {
      id,
      name: `Shop ${id}`,
      description: null,
      type: 'http',
      url: 'https://probe:hunter2@shop.example.com/health',
      hostname: null,
      basic_auth_pass: 'hunter2',
    },
    msg: `[Shop ${id}] [${isUp ? '✅ Up' : '🔴 Down'}] ${msg}`,
  };
}

export const UPTIME_KUMA_TEST = { heartbeat: null, monitor: null, msg: 'Hookwright Testing' };
