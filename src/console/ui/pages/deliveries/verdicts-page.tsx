import { Page } from '../../components/page.js';
import { VerdictLog } from './verdict-log.js';

export function VerdictsPage() {
  return (
    <Page title="Pre-hook verdicts" lead="What each pre-hook decided about an action.">
      <VerdictLog />
    </Page>
  );
}
