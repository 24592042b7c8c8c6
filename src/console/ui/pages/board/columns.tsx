import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { useDirectory } from '../../api/directory.js';
import { SLOWLY, useGet } from '../../api/queries.js';
import type { Task } from '../../api/types.js';
import { Status, Tags, toneOf } from '../../components/badge.js';
import { Button } from '../../components/button.js';
import { useParameter } from '../../components/filters.js';
import { Loaded } from '../../components/loaded.js';
import { sentence } from '../../text/wording.js';
import { type CardMoves, INSTRUCTIONS_ID, useCardMoves } from './use-card-moves.js';

const FIRST_CARDS = 20;
const MAX_CARDS = 1000;

interface Shared {
  nameOf: (id: string | null) => string | undefined;
  moves: CardMoves;
}

export function Columns({ statuses }: { statuses: Task['status'][] }) {
  const { nameOf } = useDirectory('/members');
  const moves = useCardMoves(statuses);
  const { held } = moves;
  return (
    <>
      <div class="board" role="group" aria-label="Columns" tabIndex={0}>
        {statuses.map((status) => (
          <Column key={status} status={status} nameOf={nameOf} moves={moves} />
        ))}
      </div>
      {moves.isAllowed && (
        <small id={INSTRUCTIONS_ID}>
          Drag a card to move it. Or press <kbd>Space</kbd> on it, choose a column with the arrow
          keys, and press <kbd>Space</kbd> again. <kbd>Esc</kbd> cancels.
        </small>
      )}
      <span class="visually-hidden" aria-live="assertive">
        {held && `${held.task.identifier} is over ${sentence(held.over)}`}
      </span>
    </>
  );
}

function Column({ status, ...shared }: Shared & { status: Task['status'] }) {
  const [limit, setLimit] = useState(FIRST_CARDS);
  const [projectId] = useParameter('project');
  const [assigneeId] = useParameter('assignee');
  const [sprintId] = useParameter('sprint');
  const [q] = useParameter('q');
  const query = { status: [status], projectId, sprintId, assigneeId, q, limit };
  const tasks = useGet('/tasks', { query }, SLOWLY);
  const hasMore = tasks.data?.nextCursor;
  return (
    <section
      aria-label={sentence(status)}
      class={shared.moves.held?.over === status ? 'drop-target' : undefined}
      {...shared.moves.columnProps(status)}
    >
      <h2 class={`legend ${toneOf(status)}`}>
        {sentence(status)}
        <small>
          {tasks.data?.data.length}
          {hasMore && '+'}
        </small>
      </h2>
      <Loaded query={tasks}>
        {({ data }) => data.map((task) => <Card key={task.id} task={task} {...shared} />)}
      </Loaded>
      {hasMore && limit < MAX_CARDS && (
        <Button
          label="Show more"
          variant="quiet"
          onClick={() => setLimit(Math.min(limit * 4, MAX_CARDS))}
        />
      )}
    </section>
  );
}

function Card({ task, nameOf, moves }: Shared & { task: Task }) {
  const card = useRef<HTMLAnchorElement>(null);
  useLayoutEffect(() => {
    const isTyping = document.activeElement?.matches('input, select, textarea');
    if (moves.hasLanded(task) && !isTyping) card.current?.focus();
  }, []);
  return (
    <a
      ref={card}
      class={`card task-card ${moves.held?.task.id === task.id ? 'held' : ''}`}
      href={`/board/${task.id}`}
      {...moves.cardProps(task)}
    >
      <span class="row">
        <small>{task.identifier}</small>
        {toneOf(task.priority) !== 'neutral' && <Status of={task.priority} />}
      </span>
      {task.title}
      {task.tags.length > 0 && <Tags names={task.tags} max={2} />}
      {task.assigneeId && <small>{nameOf(task.assigneeId)}</small>}
    </a>
  );
}
