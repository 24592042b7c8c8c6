import { describe, expect, it } from '@jest/globals';
import { catalogue } from '../../../events/catalogue/catalogue.js';
import { compileFilter, compileTransform } from '../../../platform/expressions/expression.js';
import { exampleExpressions } from './example-expressions.js';

const EVENTS = [
  ...[...catalogue.values()].map(({ name, example }) => [name, example]),
  ['odd.names', { 'a-b': 'x', in: 'y', quoted: '"\\', list: ['z'], total: 7 }],
  ['no.fields', {}],
  ['plain.text', 'Hello'],
].map(([type, data]) => ({ type, data, project: null, actor: null, tenantId: null }));

describe('example expressions', () => {
  it("use the sample's own fields", () => {
    const sample = { eventType: 'order.paid', data: { order: { id: 7, status: 'open' } } };
    expect(exampleExpressions(['order.paid'], sample)).toEqual({
      filter: 'data.order.status == "open"',
      transform: '{"event": type, "id": data.order.id}',
    });
  });

  it('match their sample, and run on every event that is chosen', () => {
    for (const event of EVENTS) {
      const sample = { eventType: event.type, data: event.data };
      for (const [chosen, events] of [
        [[event.type], [event]],
        [['*'], EVENTS],
      ]) {
        const examples = exampleExpressions(chosen, sample);
        expect(events.filter(compileFilter(examples.filter))).toEqual([event]);
        expect(events.map(compileTransform(examples.transform))).not.toContain(undefined);
      }
    }
  });

  it.each([
    ['task.*', 'task.created'],
    ['task.close', 'task.close'],
  ])('fit %s without a sample', (pattern, type) => {
    const { filter, transform } = exampleExpressions([pattern]);
    const event = { ...EVENTS[0], type, data: {} };
    expect(compileFilter(filter)(event)).toBe(true);
    expect(compileTransform(transform)(event)).toEqual({ event: type, payload: {} });
  });
});
