// One job: its progress while it runs, then its result.
import {curlLine, get, poll} from '../api.js';
import {showComparison} from './comparison.js';
import {badge, button, card, copyButton, el, fill, hint, problem, warnings} from '../dom.js';
import {editRequest} from '../editor/editor.js';
import {jobAction, jobName, unfinished} from './jobs.js';
import {showLifetime} from './lifetime.js';
import {showPropagation} from './propagation.js';

const RESULT_VIEWS = {propagation: showPropagation, comparison: showComparison, lifetime: showLifetime};

export async function showJob(view, signal, id) {
  const head = el('div', {class: 'stack'});
  const result = el('div', {class: 'stack'});
  const outage = el('div', {class: 'stack'});
  const bar = el('progress', {max: 1, 'aria-label': 'Progress'});
  fill(view, outage, head, result);

  let job;
  await poll(
    signal,
    100,
    async () => {
      const before = job?.status;
      job = await get(`jobs/${id}`, {wait: job ? 1 : null}, signal);
      fill(outage);
      bar.value = job.progress;
      if (job.status !== before) {
        document.title = `${jobName(job)} · Apsis`;
        fill(
          head,
          heading(job),
          job.error && problem(job.error),
          warnings(job.warnings),
          unfinished(job) && card(job.status === 'queued' ? 'Waiting for a worker' : 'Running', bar),
        );
      }
      return !unfinished(job);
    },
    error => fill(outage, problem(error)),
  );
  signal.throwIfAborted();

  view.append(
    el(
      'details',
      {class: 'card'},
      el('summary', {}, 'The request, with every default filled in'),
      el('pre', {tabindex: 0}, JSON.stringify(job.request, null, 2)),
    ),
  );
  if (job.status === 'succeeded') {
    await RESULT_VIEWS[job.kind](result, signal, job);
  } else if (job.status === 'cancelled') {
    fill(result, hint('This job was cancelled, so it has no result.'));
  }
}

function heading(job) {
  return el(
    'div',
    {class: 'heading'},
    el('h1', {}, jobName(job)),
    badge(job.status),
    el(
      'div',
      {class: 'actions'},
      job.batch && el('a', {class: 'button', href: `#/batches/${job.batch}`}, 'Its batch'),
      copyButton('Copy link', () => location.href),
      copyButton('Copy as curl', () => curlLine(`${job.kind}s`, job.request)),
      button('Edit a copy', () => editRequest(job.request, job.kind)),
      jobAction(
        job,
        () => {},
        () => {
          location.hash = '#/jobs';
        },
      ),
    ),
  );
}
