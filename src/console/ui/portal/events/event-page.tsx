import { LIVE, useGet, usePaged } from '../../api/queries.js';
import { JsonCode } from '../../components/code.js';
import { Empty } from '../../components/loaded.js';
import { RecordPage, Section } from '../../components/page.js';
import { Time } from '../../components/time.js';
import { DeliveryTable } from '../deliveries/delivery-table.js';
import { hrefOf } from '../shell/navigation.js';
import { NotSent } from './not-sent.js';

export function EventPage({ id }: { id: string }) {
  const deliveries = usePaged('/deliveries', { query: { eventId: id, attempts: false } }, LIVE);
  return (
    <RecordPage
      title="Event"
      back={[hrefOf('/events'), 'Events']}
      query={useGet('/events/{id}', { path: { id } })}
      header={({ type, timestamp }) => ({
        title: type,
        lead: (
          <>
            <Time of={timestamp} exact /> · <code>{id}</code>
          </>
        ),
      })}
    >
      {({ data }) => (
        <>
          <Section title="Deliveries">
            <DeliveryTable
              query={deliveries}
              empty={<Empty icon="send" title="This event was not sent to any endpoint" />}
            />
          </Section>
          <Section title="Data">
            <JsonCode label="JSON" value={data} />
          </Section>
          <NotSent eventId={id} />
        </>
      )}
    </RecordPage>
  );
}
