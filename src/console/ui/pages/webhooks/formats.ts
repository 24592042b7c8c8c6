import type { Webhook } from '../../api/types.js';

export const FORMATS: Record<Webhook['format'], string> = {
  openspawn: 'OpenSpawn',
  standard: 'Standard Webhooks',
  openpr: 'OpenPR',
  opengram: 'Opengram',
  plane: 'Plane',
  opentrain: 'OpenTrain',
  slack: 'Slack',
  discord: 'Discord',
  passthrough: 'Passthrough',
};
