import { Tags } from '../../components/badge.js';

export function SubscribedEvents({ events, max }: { events: string[]; max?: number }) {
  return events.includes('*') ? <>All events</> : <Tags names={events} max={max} />;
}
