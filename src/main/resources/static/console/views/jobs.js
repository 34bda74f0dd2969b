// The list of jobs, alone or as the members of a batch.
import {get, poll, post, remove} from '../api.js';
import {badge, button, el, fill, hint, problem, table} from '../dom.js';
import {localTime} from '../units.js';
import {outcome} from './outcome.js';

export const STATUSES = ['queued', 'running', 'succeeded', 'failed', 'cancelled'];
const COLUMNS = [['Name'], ['Kind', 'roomy'], ['Status'], ['Outcome', 'roomy'], ['Submitted', 'roomy'], ['Action']];
const PAGE = 25;

/** How long typing must pause before the list is searched, in ms. */
const TYPING_PAUSE = 250;

export function unfinished(job) {
  return job.status === 'queued' || job.status === 'running';
}

export function jobName(job) {
  return job.name || `Job ${job.id.slice(-8)}`;
}

/** Cancel for an unfinished job, and Delete for any other. */
export function jobAction(job, afterCancel, afterDelete) {
  if (unfinished(job)) {
    return button('Cancel', () => post(`jobs/${job.id}/cancel`).then(afterCancel), {
      'aria-label': `Cancel ${jobName(job)}`,
    });
  }
  const erase = () =>
    confirm(`Delete "${jobName(job)}" and its results?`) && remove(`jobs/${job.id}`).then(afterDelete);
  return button('Delete', erase, {class: 'danger', 'aria-label': `Delete ${jobName(job)}`});
}

export async function showJobs(view, signal) {
  document.title = 'Jobs · Apsis';
  const list = jobList(signal);
  fill(view, el('h1', {}, 'Jobs'), list.element);
  await list.follow();
}

/** The jobs a page at a time, all of them or those of a batch: {element, follow}. */
export function jobList(signal, batch) {
  const body = el('tbody');
  const note = el('div', {class: 'stack'});
  const cursors = [];
  const rows = new Map();
  let next;
  let latest = 0;

  const filter = el(
    'select',
    {'aria-label': 'Status', onchange: () => turn(() => cursors.splice(0))},
    el('option', {value: ''}, 'Any status'),
    STATUSES.map(status => el('option', {}, status)),
  );
  let typing;
  const search = el('input', {
    type: 'search',
    id: 'search',
    placeholder: 'Search by name',
    'aria-label': 'Search by name',
    oninput: () => {
      clearTimeout(typing);
      typing = setTimeout(() => turn(() => cursors.splice(0)), TYPING_PAUSE);
    },
  });
  const newer = button('Newer', () => turn(() => cursors.pop()), {disabled: true});
  const older = button('Older', () => turn(() => cursors.push(next)), {disabled: true});

  function turn(move) {
    move();
    newer.disabled = older.disabled = true;
    return refresh();
  }

  async function refresh() {
    const call = ++latest;
    const page = await get(
      'jobs',
      {batch, name: search.value.trim(), status: filter.value, limit: PAGE, cursor: cursors.at(-1)},
      signal,
    );
    if (call === latest) {
      next = page.next;
      newer.disabled = cursors.length === 0;
      older.disabled = !next;
      fill(note, page.jobs.length === 0 && hint('No jobs here. ', el('a', {href: '#/'}, 'Start one'), '.'));
      update(page.jobs);
    }
  }

  /** Rows that have not changed stay in place, so that the keyboard's focus does too. */
  function update(jobs) {
    for (const [id, row] of rows) {
      if (!jobs.some(job => job.id === id && job.status === row.dataset.status)) {
        row.remove();
        rows.delete(id);
      }
    }
    jobs.forEach((job, index) => {
      if (!rows.has(job.id)) {
        rows.set(job.id, body.insertBefore(jobRow(job, refresh), body.children[index] ?? null));
      }
      rows.get(job.id).querySelector('progress')?.setAttribute('value', job.progress);
    });
  }

  return {
    element: el(
      'section',
      {class: 'card stack'},
      el('div', {class: 'heading'}, search, filter, el('div', {class: 'actions'}, newer, older)),
      table('Jobs', COLUMNS, body),
      note,
    ),
    follow: () =>
      poll(
        signal,
        1000,
        () => !document.hidden && refresh(),
        error => fill(note, problem(error)),
      ),
  };
}

function jobRow(job, refresh) {
  return el(
    'tr',
    {'data-status': job.status},
    el(
      'td',
      {class: 'prose'},
      el('a', {href: `#/jobs/${job.id}`}, jobName(job)),
      el('p', {class: 'hint cramped'}, outcome(job)),
    ),
    el('td', {class: 'roomy'}, job.kind),
    el('td', {}, badge(job.status)),
    el(
      'td',
      {class: 'outcome roomy'},
      unfinished(job) ? el('progress', {max: 1, 'aria-label': `Progress of ${jobName(job)}`}) : outcome(job),
    ),
    el('td', {class: 'roomy'}, localTime(job.createdAt)),
    el('td', {}, jobAction(job, refresh, refresh)),
  );
}
