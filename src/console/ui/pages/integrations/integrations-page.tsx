import { Page } from '../../components/page.js';
import { Discord } from './discord.js';
import { Github } from './github.js';

export function IntegrationsPage() {
  return (
    <Page title="Integrations" lead="Bring in work from where it starts.">
      <Github />
      <Discord />
    </Page>
  );
}
