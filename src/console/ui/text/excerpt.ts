import { stringifyJson } from '../../../platform/json/json.js';

const BEFORE = 24;
const AFTER = 240;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{6}([\da-f]{6})/g;

/** The part of some data, as JSON, around the first match of `text`, or else its start. */
export function excerptOf(data: unknown, text = '') {
  const json = stringifyJson(data);
  const found = [JSON.stringify(text).slice(1, -1), text]
    .map((form) => new RegExp(form.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'iu').exec(json))
    .find((result) => result !== null);
  const [start, match] = [found?.index ?? 0, found?.[0] ?? ''];
  const end = start + match.length;
  return {
    before: start > BEFORE ? `…${json.slice(start - BEFORE, start)}` : json.slice(0, start),
    match,
    // Whole ids would fill the line.
    after: json.slice(end, end + AFTER).replace(UUID, '…$1'),
  };
}
