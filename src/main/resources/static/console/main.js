// The page's frame: its routes, theme and key.
import {apiKey} from './api.js';
import {el, fill, problem} from './dom.js';
import {showEditor} from './editor/editor.js';
import {showBatch} from './views/batch.js';
import {showJob} from './views/job.js';
import {showJobs} from './views/jobs.js';

const ROUTES = [
  [/^#\/jobs\/([\w-]+)$/, showJob],
  [/^#\/batches\/([\w-]+)$/, showBatch],
  [/^#\/jobs$/, showJobs],
  [/^/, showEditor],
];

const main = document.getElementById('view');
const theme = document.getElementById('theme');
const keyDialog = document.getElementById('key-dialog');
const keyInput = document.getElementById('key');
const systemIsDark = matchMedia('(prefers-color-scheme: dark)');
let leaving = new AbortController();

/** Shows the view that the address names. The signal that it gets aborts when the next one takes its place. */
function route() {
  leaving.abort();
  leaving = new AbortController();
  const dark = theme.value === 'dark' || (theme.value === 'system' && systemIsDark.matches);
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  const [pattern, show] = ROUTES.find(([candidate]) => candidate.test(location.hash));
  const section = show === showEditor ? '#/' : '#/jobs';
  for (const link of document.querySelectorAll('nav a')) {
    link.ariaCurrent = link.hash === section ? 'page' : null;
  }
  const view = el('div', {class: 'stack'});
  fill(main, view);
  show(view, leaving.signal, pattern.exec(location.hash)[1]).catch(report);
}

function report(error) {
  if (error.name !== 'AbortError') {
    main.querySelector(':scope > .notice')?.remove();
    main.prepend(problem(error));
    scrollTo(0, 0);
    if (!error.problem) {
      console.error(error);
    }
  }
}

theme.value = localStorage.getItem('apsis.theme') ?? 'system';
theme.addEventListener('change', () => {
  localStorage.setItem('apsis.theme', theme.value);
  route();
});
systemIsDark.addEventListener('change', route);

document.getElementById('open-key').addEventListener('click', () => {
  keyInput.value = apiKey.get();
  keyDialog.returnValue = '';
  keyDialog.showModal();
});
keyDialog.addEventListener('close', () => {
  if (keyDialog.returnValue === 'save') {
    apiKey.set(keyInput.value.trim());
    route();
  }
});

addEventListener('unhandledrejection', event => {
  event.preventDefault();
  report(event.reason);
});
addEventListener('hashchange', () => {
  route();
  scrollTo(0, 0);
  main.focus({preventScroll: true});
});
route();
