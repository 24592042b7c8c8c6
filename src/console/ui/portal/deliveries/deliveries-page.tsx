import { Page } from '../../components/page.js';
import { DeliveryLog } from './delivery-log.js';

export function DeliveriesPage() {
  return (
    <Page
      title="Deliveries"
      lead="Every event sent to your endpoints. Open one to see each attempt."
    >
      <DeliveryLog />
    </Page>
  );
}
