import { api } from '../api/client.js';
import { SLOWLY, useQuery } from '../api/queries.js';
import type { Schemas } from '../api/types.js';
import { count, duration, successRate } from '../text/wording.js';
import { Chart } from './chart.js';
import { Segments, useParameter } from './filters.js';
import { Loaded } from './loaded.js';

type Figures = Schemas['StatisticsView'];

const RANGES = [
  { value: '1h', label: '1 hour', hours: 1, interval: 'minute' },
  { value: '', label: '24 hours', hours: 24, interval: 'hour' },
  { value: '7d', label: '7 days', hours: 7 * 24, interval: 'day' },
  { value: '30d', label: '30 days', hours: 30 * 24, interval: 'day' },
] as const;

export function RangePicker() {
  const choices = RANGES.map(({ value, label }) => [value, label] as const);
  return <Segments name="range" label="Time range" choices={choices} />;
}

/** The figures and charts of all that the caller may see, of one tenant, or of one webhook. */
export function Statistics({ webhookId: id, tenantId }: { webhookId?: string; tenantId?: string }) {
  const [chosen] = useParameter('range');
  const { hours, interval } = RANGES.find(({ value }) => value === chosen) ?? RANGES[1];
  const load = () => {
    const query = { since: new Date(Date.now() - hours * 3_600_000).toISOString(), interval };
    return id
      ? api.get('/webhooks/{id}/stats', { path: { id }, query })
      : api.get('/stats', { query: { ...query, tenantId } });
  };
  return (
    <Loaded query={useQuery([id, tenantId, hours], load, SLOWLY)}>
      {(figures) => (
        <div class="stack">
          <Totals {...figures} />
          <Charts {...figures} />
        </div>
      )}
    </Loaded>
  );
}

function Totals(figures: Figures) {
  const { succeeded, failed, pending, p50Ms, p99Ms } = figures;
  const totals = [
    ['Delivered', formatCount(succeeded), `in ${count(succeeded + failed, 'attempt')}`],
    ['Success rate', successRate(figures), count(failed, 'failed attempt')],
    [
      'Median response',
      duration(p50Ms),
      p99Ms === null ? 'nothing sent' : `99% within ${duration(p99Ms)}`,
    ],
    ['Waiting', formatCount(pending), 'queued or due a retry'],
  ];
  return (
    <dl class="figures">
      {totals.map(([label, value, note]) => (
        <div key={label} class="card padded">
          <dt>{label}</dt>
          <dd>
            <b>{value}</b>
            <small>{note}</small>
          </dd>
        </div>
      ))}
    </dl>
  );
}

function Charts(figures: Figures) {
  const timeFormat = new Intl.DateTimeFormat(
    undefined,
    figures.interval === 'day'
      ? { month: 'short', day: 'numeric', timeZone: 'UTC' }
      : { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' },
  );
  const times = figures.series.map(({ at }) => timeFormat.format(new Date(at)));
  const of = (field: 'succeeded' | 'failed' | 'p50Ms' | 'p95Ms') => ({
    overall: figures[field],
    values: figures.series.map((point) => point[field]),
  });
  return (
    <div class="columns">
      <Chart
        title="Attempts"
        shape="bars"
        times={times}
        format={formatCount}
        series={[
          { name: 'Succeeded', tone: 'good', ...of('succeeded') },
          { name: 'Failed', tone: 'bad', ...of('failed') },
        ]}
      />
      <Chart
        title="Response time"
        shape="lines"
        times={times}
        format={duration}
        series={[
          { name: 'p95', tone: 'warn', ...of('p95Ms') },
          { name: 'Median', tone: 'info', ...of('p50Ms') },
        ]}
      />
    </div>
  );
}

function formatCount(value: number | null): string {
  const amount = value ?? 0;
  return amount.toLocaleString('en', { notation: amount < 100_000 ? 'standard' : 'compact' });
}
