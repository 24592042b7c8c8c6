import type { ComponentChildren } from 'preact';
import { type Query, refreshQueries } from '../api/queries.js';
import { Button } from './button.js';
import { Icon, type IconName } from './icon.js';
import { ProblemNotice } from './notice.js';

interface Props<T> {
  query: Query<T>;
  children: (data: T) => ComponentChildren;
}

/** A query's result, with a placeholder until it comes and the reason if it does not. */
export function Loaded<T>({ query: { data, problem }, children }: Props<T>) {
  if (problem?.status === 404) {
    return (
      <Empty icon="info" title={problem.message}>
        {problem.hint ?? 'It may have been deleted, or belong to another account.'}
      </Empty>
    );
  }
  const retry = <Button label="Try again" onClick={refreshQueries} />;
  return (
    <>
      <ProblemNotice problem={problem} action={retry} />
      {data !== undefined && children(data)}
      {data === undefined && !problem && (
        <div class="skeleton" role="status" aria-label="Loading">
          <span />
          <span />
          <span />
        </div>
      )}
    </>
  );
}

export function Empty(props: { icon: IconName; title: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <Icon name={props.icon} />
      <strong>{props.title}</strong>
      <p>{props.children}</p>
    </div>
  );
}
