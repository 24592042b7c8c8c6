import { useMemo } from 'preact/hooks';
import { Options } from './fields.js';
import { useParameter, useSetParameters } from './filters.js';

const HOUR_MS = 3_600_000;
const PERIODS = [
  { value: '1h', label: 'Last hour', hours: 1 },
  { value: '24h', label: 'Last 24 hours', hours: 24 },
  { value: '7d', label: 'Last 7 days', hours: 7 * 24 },
  { value: '30d', label: 'Last 30 days', hours: 30 * 24 },
];
const CUSTOM = 'custom';

/** What `TimeFilter` has chosen, as the API's `since` and `until`. */
export function useTimeRange(): { since?: string; until?: string } {
  const [period] = useParameter('period');
  const [since] = useParameter('since');
  const [until] = useParameter('until');
  // A period starts when it is chosen. If it moved with the clock, each render would reload.
  return useMemo(() => {
    const hours = PERIODS.find(({ value }) => value === period)?.hours;
    if (hours) return { since: new Date(Date.now() - hours * HOUR_MS).toISOString() };
    return { since: inUtc(since), until: inUtc(until) };
  }, [period, since, until]);
}

/** A recent period, or two times. The address has those in UTC, so a link works in any zone. */
export function TimeFilter() {
  const [period] = useParameter('period');
  const { since, until } = useTimeRange();
  const set = useSetParameters();
  const chosen = period ?? ((since ?? until) ? CUSTOM : '');
  const options = PERIODS.map(({ value, label }) => [value, label] as const);
  return (
    <>
      <select
        aria-label="Time"
        onChange={({ currentTarget }) => set({ period: currentTarget.value, since: '', until: '' })}
      >
        <Options none="Any time" options={[...options, [CUSTOM, 'Between…']]} selected={chosen} />
      </select>
      {chosen === CUSTOM && (
        <>
          <TimeInput name="since" label="From" />
          <TimeInput name="until" label="Until" />
        </>
      )}
    </>
  );
}

function TimeInput({ name, label }: { name: string; label: string }) {
  const [time] = useParameter(name);
  const set = useSetParameters();
  return (
    <label class="row">
      <span class="muted">{label}</span>
      <input
        type="datetime-local"
        defaultValue={inLocalTime(inUtc(time))}
        onChange={({ currentTarget }) =>
          set({ period: CUSTOM, [name]: inUtc(currentTarget.value) ?? '' })
        }
      />
    </label>
  );
}

function inUtc(time: string | undefined): string | undefined {
  return time && !Number.isNaN(Date.parse(time)) ? new Date(time).toISOString() : undefined;
}

function inLocalTime(time: string | undefined): string {
  if (!time) return '';
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}
