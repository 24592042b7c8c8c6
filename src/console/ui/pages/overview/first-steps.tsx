import { Button } from '../../components/button.js';
import { Code } from '../../components/code.js';
import { Page } from '../../components/page.js';

export function FirstSteps() {
  return (
    <Page title="Welcome to Hookwright" lead="Three steps lead to your first delivery.">
      <ol class="card padded timeline reading-width">
        <li class="info">
          <h2>Have somewhere to send to</h2>
          <p class="muted">
            Any public https URL works. To receive on this machine, start the server with{' '}
            <code>--dev</code> and run the receiver that comes with it.
          </p>
          <Code label="In a clone" text="npm run -s hookwright -- listen" />
          <p class="muted">
            From the package, the command is <code>hookwright listen</code>.
          </p>
        </li>
        <li class="info">
          <h2>Create a webhook</h2>
          <p class="muted">Give it the URL, and choose the events that it gets.</p>
          <div>
            <Button
              label="New webhook"
              icon="plus"
              variant="primary"
              scope="webhooks:manage"
              href="/webhooks/new"
            />
          </div>
        </li>
        <li class="info">
          <h2>Publish an event</h2>
          <p class="muted">
            Publish one from the <a href="/catalogue">catalogue</a>, or add a task to the{' '}
            <a href="/board">board</a>. Then watch it in the <a href="/deliveries">delivery log</a>.
          </p>
        </li>
      </ol>
    </Page>
  );
}
