// A batch: its progress, its jobs, and what they come to together.
import {download, get, poll, post} from '../api.js';
import {button, copyButton, el, figures, fill, hint, pagedTable, problem, skippedEntries} from '../dom.js';
import {count} from '../units.js';
import {eventColumns} from './events.js';
import {jobList, jobName, STATUSES} from './jobs.js';
import {showMonteCarlo} from './monte-carlo.js';

const MAX_EVENTS = 2000;

/** The ids of the batches that were submitted from this page. */
const submitted = new Set();

export function openSubmittedBatch({id}) {
  submitted.add(id);
  location.hash = `#/batches/${id}`;
}

export async function showBatch(view, signal, id) {
  document.title = 'Batch · Apsis';
  const summary = el('div', {class: 'stack'});
  const together = el('div', {class: 'stack'});
  const bar = el('progress', {'aria-label': 'Jobs finished'});
  const cancel = button('Cancel the rest', () => post(`batches/${id}/cancel`));
  const list = jobList(signal, id);
  let batch;
  const refresh = async () => {
    batch = await get(`batches/${id}`, {}, signal);
    const {total, counts} = batch;
    const left = (counts.queued ?? 0) + (counts.running ?? 0);
    Object.assign(bar, {max: total, value: total - left, hidden: left === 0});
    cancel.hidden = left === 0;
    fill(
      summary,
      bar,
      figures(STATUSES.map(status => ({label: status, value: count(counts[status] ?? 0), note: `of ${count(total)}`}))),
    );
    return left === 0;
  };
  await refresh();
  const {monteCarlo} = batch;
  const title = batch.kind === 'lifetime' ? 'Lifetimes' : 'Final states';
  const table = format =>
    download(`${title}, ${format.toUpperCase()}`, `batches/${id}/final-states`, {format}, `batch-${id}.${format}`);
  fill(
    view,
    el(
      'div',
      {class: 'heading'},
      el('h1', {}, monteCarlo ? `Monte Carlo: ${monteCarlo.request.name ?? `seed ${monteCarlo.seed}`}` : 'Batch'),
      el(
        'div',
        {class: 'actions'},
        table('csv'),
        table('json'),
        copyButton('Copy link', () => location.href),
        cancel,
      ),
    ),
    skippedEntries(batch.skipped),
    summary,
    together,
    list.element,
  );
  const showWhenFinished = async () => {
    await poll(signal, 1000, refresh, error => fill(summary, problem(error)));
    signal.throwIfAborted();
    if (monteCarlo) {
      together.append(await showMonteCarlo(batch, submitted.has(id), signal));
    }
    if (batch.links.events) {
      together.append(...(await eventCards(id, signal)));
    }
  };
  await Promise.all([showWhenFinished(), list.follow()]);
}

/** One table of the whole batch's events, if it has any. */
async function eventCards(id, signal) {
  const {events} = await get(`batches/${id}/events`, {limit: MAX_EVENTS + 1}, signal);
  if (events.length === 0) {
    return [];
  }
  const shown = events.slice(0, MAX_EVENTS).sort((a, b) => a.epoch.localeCompare(b.epoch));
  const link = event => el('a', {href: `#/jobs/${event.job}`}, jobName({id: event.job, name: event.jobName}));
  const file = download('Events, CSV', `batches/${id}/events`, {format: 'csv'}, `batch-${id}-events.csv`);
  return [
    el(
      'section',
      {class: 'card stack', id: 'events'},
      el('div', {class: 'heading'}, el('h2', {}, 'Events'), el('div', {class: 'actions'}, file)),
      pagedTable('Events', [['Job', 'prose', link], ...eventColumns(shown)], shown),
      events.length > MAX_EVENTS &&
        hint(`These are the first jobs' ${count(MAX_EVENTS)} events. The download has all.`),
    ),
  ];
}
