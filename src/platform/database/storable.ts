import type { ValueTransformer } from 'typeorm';
import { parseJson, stringifyJson } from '../json/json.js';

/** Replaces what PostgreSQL cannot hold in text, which is NUL and lone surrogates, with U+FFFD. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\uFFFD');
}

/** Keeps users' JSON in a text column. The driver would read a jsonb one into doubles. */
export const exactJson: ValueTransformer = {
  to: (value: unknown) => (value === undefined || value === null ? value : stringifyJson(value)),
  from: (text: string | null) => (text === null ? null : parseJson(text)),
};
