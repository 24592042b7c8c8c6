// A bot that hears of its AI tasks through an `openpr` webhook on `ai.task_dispatched`.
import { isSigned, receive } from '../receivers/receive.js';

const { HOOKWRIGHT_URL = 'http://127.0.0.1:3000', BOT_TOKEN } = process.env;
if (!BOT_TOKEN) throw new Error('Set BOT_TOKEN');

/** Put your model here. Call `report` more often than the lease runs out. */
async function work({ payload }, report) {
  const text = payload.comment?.body ?? payload.task?.title ?? payload.text;
  if (typeof text !== 'string') throw new Error('There is no text to count');
  await report({ percent: 50, message: 'Counting words' });
  return { words: text.match(/\S+/g)?.length ?? 0 };
}

async function call(path, body) {
  const response = await fetch(`${HOOKWRIGHT_URL}/api/v1/ai-tasks/${path}`, {
    method: 'POST',
    headers: { authorization: `Bearer ${BOT_TOKEN}`, 'content-type': 'application/json' },
    body: JSON.stringify(body),
  });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

async function take(taskId) {
  // The claim gives nothing for another bot's task, or for a delivery that came twice.
  const { task } = await call('claim', { taskId });
  if (!task) return;
  const send = (report, body) => call(`${task.id}/${report}`, { attempt: task.attempt, ...body });
  try {
    const result = await work(task, (progress) => send('progress', progress));
    await send('complete', { result });
    console.log(`Completed ${task.taskType} ${task.id}`);
  } catch (error) {
    await send('fail', { errorMessage: error.message });
  }
}

receive((headers, body) => {
  if (!isSigned(body, headers['x-webhook-signature'])) throw new Error('Bad signature');
  const { event, data } = JSON.parse(body);
  // Not awaited: the delivery is answered at once, and the lease covers the work.
  if (event === 'ai.task_dispatched') take(data.task_id).catch(console.error);
});
