// A new job, from an example, the form, its JSON or a file of states.
import {curlLine, get, post} from '../api.js';
import {aboutSun} from '../bodies.js';
import {button, card, copyButton, el, fill, hint, problem} from '../dom.js';
import {openSubmittedBatch} from '../views/batch.js';
import {filePicker} from './file.js';
import {renderForm, showFaults} from './form.js';
import {kindOf, KINDS, orbitRequest} from './kinds.js';
import {loadSchemas} from './schema.js';

/** What is being edited: {kind, request, example}. It outlives the view, so that going back loses nothing. */
let draft;

/** Opens the editor on a copy of a request. */
export function editRequest(request, kind) {
  draft = {kind, request: structuredClone(request)};
  // A step that Apsis chose suits the old span only, so it is left for Apsis to choose again.
  if (request.output?.defaultStep) {
    Object.assign(draft.request.output, {step: undefined, defaultStep: undefined});
  }
  location.hash = '#/';
}

/** Indented JSON, with each list of plain values on one line. */
function pretty(request) {
  return JSON.stringify(request, null, 2).replace(/\[\n[^[\]{}]*\n *\]/g, list =>
    list.replace(/,\n */g, ', ').replace(/\n */g, ''),
  );
}

function exampleTitle({id, name, request}) {
  return request.request?.name ?? (name === id ? id.replace(/^batch-/, '').replaceAll('-', ' ') : name);
}

function upload(file, settings) {
  const body = new FormData();
  body.append('file', file, 'states');
  body.append('settings', JSON.stringify(settings));
  return body;
}

export async function showEditor(view, signal) {
  document.title = 'New job · Apsis';
  const [{examples}, {methods}] = await Promise.all([get('examples', {}, signal), get('methods', {}, signal)]);
  const fromExample = ({id, kind, request}) => ({
    kind: kindOf(request, kind),
    request: structuredClone(request),
    example: id,
  });
  draft ??= fromExample(examples[0]);
  loadSchemas();

  const form = el('form', {id: 'request', class: 'stack', novalidate: true, onsubmit: submit});
  const json = el('textarea', {
    id: 'json',
    rows: 22,
    spellcheck: 'false',
    'aria-label': 'The request as JSON',
    oninput: typed,
  });
  const jsonFault = el('p', {class: 'fault', role: 'status'});
  const refusal = el('div', {class: 'stack'});
  const curl = el('pre', {id: 'curl', tabindex: 0});
  const run = el('button', {class: 'primary', id: 'run', form: 'request'}, 'Run');
  const choices = examples.map(example =>
    button(exampleTitle(example), () => load(fromExample(example)), {
      'data-example': example.id,
      'data-kind': kindOf(example.request, example.kind),
    }),
  );

  function load(next) {
    draft = next;
    fill(refusal);
    showForm();
    showText();
  }

  function showForm() {
    if (draft.kind === 'batch') {
      fill(form, card('A batch', hint('Each item of "requests" is a job. Edit them in the JSON.')));
    } else {
      renderForm(form, draft, methods, () => {
        draft.example = null;
        showText();
      });
    }
  }

  function showText(text = pretty(draft.request)) {
    if (json.value !== text) {
      json.value = text;
    }
    fill(jsonFault);
    fill(curl, curlLine(KINDS[draft.kind].route, draft.request));
    choices.forEach(choice => {
      choice.ariaPressed = choice.dataset.example === draft.example;
    });
  }

  function typed() {
    let request;
    try {
      request = JSON.parse(json.value);
    } catch (error) {
      fill(jsonFault, error.message);
      return;
    }
    if (request?.constructor === Object) {
      draft = {kind: kindOf(request, draft.kind), request};
      showForm();
      showText(json.value);
    }
  }

  /** The text is sent as it stands, so that the service judges what a browser's parser would pass over. */
  function submit(event) {
    event.preventDefault();
    return send(KINDS[draft.kind].route, json.value);
  }

  async function send(route, body, query) {
    run.disabled = true;
    try {
      const accepted = await post(route, body, {query});
      if (route === 'batches') {
        openSubmittedBatch(accepted);
      } else {
        location.hash = `#/jobs/${accepted.id}`;
      }
    } catch (error) {
      fill(refusal, problem(error));
      refusal.scrollIntoView({block: 'nearest'});
      showFaults(
        form,
        (error.problem?.errors ?? []).map(({pointer, detail}) => ({
          pointer: pointer.replace(/^\/(settings|request)(?=\/)/, ''),
          detail,
        })),
      );
    } finally {
      run.disabled = false;
    }
  }

  const picker = filePicker(view, {
    useRequest: request => load({kind: kindOf(request), request}),
    // A new file starts from the default forces and method: those in the form were chosen for another orbit.
    useState({name, initialState}, keepSettings) {
      const kept = keepSettings && draft.kind !== 'batch';
      const settings = kept ? orbitRequest(draft) : {duration: aboutSun(initialState.center) ? 'P1000D' : 'P1D'};
      const request = {...settings, name: name ?? undefined, initialState: structuredClone(initialState)};
      load({kind: kindOf(request, kept ? draft.kind : undefined), request});
    },
    useSettings(settings, used) {
      const request = orbitRequest(draft);
      for (const [field, value] of Object.entries(settings)) {
        request[field] = used ? structuredClone(value) : undefined;
      }
      load(draft);
    },
    runBatch(file, fileFields) {
      const {initialState, name, ...settings} = orbitRequest(draft);
      // The form shows one entry's own settings, which must not be laid over all the others.
      fileFields.forEach(field => delete settings[field]);
      const more = {
        kind: draft.kind === 'lifetime' ? 'lifetime' : undefined,
        useFileSettings: fileFields.length > 0 || undefined,
      };
      return send('batches', upload(file, {...settings, ...more}), {skipInvalid: true});
    },
    compareWith(file) {
      // The file gives the first state and the span.
      const {name, forces, accuracyM, accuraciesM, methods, massKg, dryMassKg, maneuvers} = orbitRequest(draft);
      const settings = {name, forces, accuracyM, accuraciesM, methods, massKg, dryMassKg, maneuvers};
      return send('comparisons', upload(file, settings));
    },
  });

  fill(
    view,
    el('h1', {}, 'New job'),
    el(
      'div',
      {class: 'editor'},
      el(
        'section',
        {class: 'card examples'},
        el('h2', {}, 'Start from an example'),
        Object.entries(KINDS).map(([kind, {group}]) => [
          el('h3', {}, group),
          choices.filter(choice => choice.dataset.kind === kind),
        ]),
      ),
      el('div', {class: 'stack'}, picker, form),
      el(
        'section',
        {class: 'card stack side', 'aria-label': 'The request'},
        el(
          'div',
          {class: 'actions run'},
          run,
          copyButton('Copy as curl', () => curl.textContent),
        ),
        refusal,
        json,
        jsonFault,
        el('details', {}, el('summary', {}, 'As a curl line'), curl),
      ),
    ),
  );
  load(draft);
}
