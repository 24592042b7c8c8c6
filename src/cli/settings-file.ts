import { readTextFile } from '../platform/config/environment-reader.js';
import { StartupError } from '../platform/config/startup-error.js';

const ASSIGNMENT = /^(?:export\s+)?([A-Za-z_]\w*)\s*=(.*)$/s;
const QUOTED = /^\s*(["'])(.*?)\1\s*(?:#.*)?$/s;
/** Node.js has read these before any of our code runs. */
const READ_AT_LAUNCH = ['NODE_OPTIONS', 'NODE_EXTRA_CA_CERTS'];

/** Adds a file's settings to the environment. A variable that is already set keeps its value. */
export function loadSettingsFile(path: string, env = process.env): void {
  for (const [name, value] of parse(readTextFile(path, path), path)) {
    if (!env[name] && READ_AT_LAUNCH.includes(name)) {
      console.error(`hookwright: ${name} has no effect in ${path}: set it in the environment.`);
    }
    env[name] ||= value;
  }
}

/** An error names a line by its number only, since the line may hold a secret. */
function parse(text: string, path: string): Map<string, string> {
  const settings = new Map<string, string>();
  for (const [index, line] of text
    .split(/\r\n?|\n/)
    .map((line) => line.trim())
    .entries()) {
    if (line === '' || line.startsWith('#')) continue;
    const [, name, value = ''] = ASSIGNMENT.exec(line) ?? [];
    if (!name) throw new StartupError(`Line ${index + 1} of ${path} is not NAME=value.`);
    const quoted = QUOTED.exec(value)?.[2];
    if (quoted === undefined && /^\s*["']/.test(value)) {
      throw new StartupError(
        `Line ${index + 1} of ${path} has a quote that is not closed at its end.`,
      );
    }
    settings.set(name, quoted ?? value.replace(/\s#.*/s, '').trim());
  }
  return settings;
}
