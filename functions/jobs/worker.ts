import type { InvocationContext } from '@azure/functions';
import { isObject } from '../../shared/base/objects';
import { asDraft, writtenOut } from '../service/answer';
import { answerCall } from '../service/dispatch';
import { faultKind, faultText, logAnswer } from '../service/log';
import { jobFailure } from './jobs';
import { patiently } from './patiently';
import { JOB_ID } from './settings';
import { type JobState, JobStore } from './store';

/** The job that a message names, if it is still waiting for an answer. */
async function waitingJob(
  store: JobStore,
  message: unknown,
  context: InvocationContext,
): Promise<{ id: string; state: JobState } | undefined> {
  const id = isObject(message) && typeof message.id === 'string' && JOB_ID.test(message.id) ? message.id : undefined;
  const state = id === undefined ? undefined : await store.state(id);
  if (id && state && !(await store.storedAnswer(id, state))) return { id, state };
  context.log(
    `${context.functionName} invocation=${context.invocationId} skipped=${state ? 'answered' : 'unknown-job'}`,
  );
  return undefined;
}

function inStorage<T>(context: InvocationContext, action: () => Promise<T>): Promise<T> {
  return patiently(action, (error) =>
    context.log(`${context.functionName} invocation=${context.invocationId} waiting=storage fault=${faultKind(error)}`),
  );
}

/** Does one job. If it throws or its process dies, the queue delivers the message again. */
export async function runJob(message: unknown, context: InvocationContext): Promise<void> {
  const started = performance.now();
  const store = JobStore.open();
  let job: Awaited<ReturnType<typeof waitingJob>>;
  try {
    job = await inStorage(context, () => waitingJob(store, message, context));
    if (!job) return;
    const { id, state } = job;
    const answer = await answerCall(await inStorage(context, () => store.call(id)));
    await inStorage(context, () => store.saveAnswer(id, state, answer, false));
    logAnswer(context, answer, answer.length, started);
  } catch (error) {
    context.error(faultText(context, error));
    if (job) await store.update(job.id, { ...job.state, queued: true, fault: faultKind(error) }).catch(() => undefined);
    // The host logs what is thrown, and the original message may quote a cell.
    throw new Error(`The job did not finish (${faultKind(error)}).`);
  }
}

/** Ends a job whose message has been moved to the poison queue. */
export async function failJob(message: unknown, context: InvocationContext): Promise<void> {
  const started = performance.now();
  const store = JobStore.open();
  const job = await inStorage(context, () => waitingJob(store, message, context));
  if (!job) return;
  const { fault } = job.state;
  const failure = jobFailure(
    fault ? `every attempt ended in a fault (${fault}).` : 'no attempt finished, and none recorded a cause.',
  );
  const answer = writtenOut(asDraft(failure));
  await inStorage(context, () => store.saveAnswer(job.id, job.state, answer, true));
  logAnswer(context, answer, answer.length, started);
}
