import type { Schemas } from '../../api/types.js';
import { Code } from '../../components/code.js';

type Key = Schemas['InboundKeyView'];
export type Preset = NonNullable<Key['preset']>;

const PRESETS: Record<Preset, { label: string; setup: string }> = {
  alertmanager: {
    label: 'Alertmanager',
    setup: 'Add this receiver to alertmanager.yml, and route alerts to it.',
  },
  grafana: {
    label: 'Grafana',
    setup:
      "In Grafana's Alerting, add a contact point with the Webhook integration and this key's URL. Then select it in a rule or a notification policy.",
  },
  'uptime-kuma': {
    label: 'Uptime Kuma',
    setup:
      "In Uptime Kuma's settings, add a Webhook notification that posts to this key's URL, and keep a preset request body. Then enable it on your monitors.",
  },
};

export const PRESET_OPTIONS = Object.entries(PRESETS).map(
  ([name, { label }]) => [name, label] as const,
);

export function parserLabel({ preset, mapping }: Pick<Key, 'preset' | 'mapping'>): string {
  if (preset) return PRESETS[preset].label;
  return mapping ? 'A mapping' : 'Task fields';
}

/** Where the key's URL goes in the monitoring tool. */
export function PresetSetup({ preset, url }: { preset: Preset; url: string }) {
  const receiver = `receivers:\n  - name: hookwright\n    webhook_configs:\n      - url: ${url}`;
  return (
    <>
      <p>{PRESETS[preset].setup}</p>
      {preset === 'alertmanager' && <Code label="alertmanager.yml" text={receiver} />}
    </>
  );
}
