// The public HTTP API, and the key that goes with each call.
import {el} from './dom.js';

const KEY = 'apsis.key';

export const apiKey = {
  get: () => sessionStorage.getItem(KEY) ?? '',
  set: key => sessionStorage.setItem(KEY, key),
};

/** A refusal, or no answer at all (status 0). */
export class ApiError extends Error {
  constructor(status, problem) {
    super(problem.detail);
    this.status = status;
    this.problem = problem;
  }
}

function url(path, query = {}) {
  const address = new URL(`api/v1/${path}`, document.baseURI);
  for (const [name, value] of Object.entries(query)) {
    if (value != null && value !== '') {
      address.searchParams.set(name, value);
    }
  }
  return address.href;
}

async function send(path, {query, headers, ...options} = {}) {
  const authorization = apiKey.get() ? {Authorization: `Bearer ${apiKey.get()}`} : {};
  const answer = await fetch(url(path, query), {...options, headers: {...authorization, ...headers}}).catch(error => {
    throw options.signal?.aborted
      ? error
      : new ApiError(0, {title: 'No answer', detail: 'The service cannot be reached.'});
  });
  if (answer.status === 401) {
    throw new ApiError(401, {title: 'Key needed', detail: 'Enter a valid key under "API key" at the top of the page.'});
  }
  if (!answer.ok) {
    throw new ApiError(
      answer.status,
      await answer.json().catch(() => ({title: `HTTP ${answer.status}`, detail: answer.statusText})),
    );
  }
  return answer;
}

export async function get(path, query, signal) {
  return (await send(path, {query, signal})).json();
}

/** Posts JSON text, or a file or a form as it is. */
export async function post(path, body, {query, idempotencyKey} = {}) {
  const type = typeof body === 'string' ? 'application/json' : 'application/octet-stream';
  const headers = {
    ...(body && !(body instanceof FormData) && {'Content-Type': type}),
    ...(idempotencyKey && {'Idempotency-Key': idempotencyKey}),
  };
  return (await send(path, {method: 'POST', query, body, headers})).json();
}

export function remove(path) {
  return send(path, {method: 'DELETE'});
}

function pause(ms) {
  return new Promise(resume => setTimeout(resume, ms));
}

/** Calls step() now and after each pause, until it returns true or the signal aborts. It outlasts an outage. */
export async function poll(signal, pauseMs, step, onOutage) {
  while (!signal.aborted) {
    try {
      if (await step()) {
        return;
      }
    } catch (error) {
      if (![0, 429, 502, 503, 504].includes(error.status)) {
        throw error;
      }
      onOutage(error);
      await pause(2000);
    }
    await pause(pauseMs);
  }
}

/** Fetches a file and saves it. Unlike a link, this carries the key, and a refusal can be shown. */
export async function save(path, query, fileName) {
  const file = URL.createObjectURL(await (await send(path, {query})).blob());
  el('a', {href: file, download: fileName}).click();
  setTimeout(() => URL.revokeObjectURL(file), 60000);
}

/** A link that saves a file. A plain link streams but cannot carry a key, so with one the file is fetched first. */
export function download(label, path, query, fileName) {
  const onclick = async event => {
    if (apiKey.get()) {
      event.preventDefault();
      await save(path, query, fileName);
    }
  };
  return el('a', {class: 'button', href: url(path, query), download: fileName, onclick}, label);
}

/** A line for a POSIX shell that submits a request. It names the key by a variable and never holds it. */
export function curlLine(path, request) {
  const quoted = text => `'${text.replaceAll("'", "'\\''")}'`;
  const authorization = apiKey.get() ? ' -H "Authorization: Bearer $APSIS_KEY"' : '';
  return (
    `curl ${quoted(url(path, path === 'batches' ? {} : {wait: 60}))}${authorization}` +
    ` -H 'Content-Type: application/json' -d ${quoted(JSON.stringify(request))}`
  );
}
