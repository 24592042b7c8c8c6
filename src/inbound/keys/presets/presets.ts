import type { JsonObject } from '../../../platform/json/json.js';
import { alertmanager } from './alertmanager.js';
import { grafana } from './grafana.js';
import { uptimeKuma } from './uptime-kuma.js';

/** Grafana's format extends Alertmanager's, so it is tried first. */
export const PRESETS = { grafana, alertmanager, 'uptime-kuma': uptimeKuma };

export type PresetName = keyof typeof PRESETS;
export const PRESET_NAMES = Object.keys(PRESETS) as PresetName[];

export function detectPreset(body: JsonObject): PresetName | undefined {
  return PRESET_NAMES.find((name) => PRESETS[name].recognizes(body));
}
