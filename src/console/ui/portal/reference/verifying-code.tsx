import { useState } from 'preact/hooks';
import { Code } from '../../components/code.js';
import { SNIPPETS } from './snippets.js';

export function VerifyingCode() {
  const [chosen, choose] = useState(SNIPPETS[0]!);
  return (
    <div class="section">
      <div class="segments" role="group" aria-label="Language">
        {SNIPPETS.map((snippet) => (
          <button
            key={snippet.language}
            type="button"
            aria-pressed={snippet === chosen}
            onClick={() => choose(snippet)}
          >
            {snippet.language}
          </button>
        ))}
      </div>
      <Code label={chosen.file} text={chosen.code} />
      <small>
        Run <code>{chosen.install}</code>, and set <code>WEBHOOK_SECRET</code> to the signing
        secret.{' '}
        <a href="https://www.standardwebhooks.com" target="_blank" rel="noreferrer">
          Standard Webhooks
        </a>{' '}
        has libraries for more languages.
      </small>
    </div>
  );
}
