// A file of states, chosen, dropped or pasted. The service reads it.
import {post} from '../api.js';
import {button, el, fill, hint, problem, skippedEntries, warnings} from '../dom.js';
import {count} from '../units.js';

const MAX_LISTED = 500;
const MAX_REQUEST_BYTES = 4 << 20;

/** The formats that can hold an object's motion over time, and so be a comparison's reference. */
const EPHEMERIS_FORMAT = /^(oem|sp3|stk|gmat|horizons|table|csv)/;

/** What a file says of a state besides the state itself, as fields of a request. */
function ownSettings({name, initialState, ...settings}) {
  return settings;
}

function inWords({massKg, maneuvers = [], forces = {}}) {
  return [
    massKg != null && `a mass of ${count(massKg)} kg`,
    maneuvers.length > 0 && `${count(maneuvers.length)} ${maneuvers.length === 1 ? 'manoeuvre' : 'manoeuvres'}`,
    forces.drag && 'drag',
    forces.srp && 'radiation pressure',
    forces.outgassing && 'outgassing',
  ]
    .filter(Boolean)
    .join(', ');
}

/** The request that the file holds, if it is one of ours. */
async function asRequest(file) {
  try {
    const json = file.size <= MAX_REQUEST_BYTES && JSON.parse(await file.text());
    return json.initialState || json.requests || json.request?.initialState ? json : null;
  } catch {
    return null;
  }
}

/**
 * @param dropZone where a file may be dropped
 * @param actions useRequest(request), useState(state, keepSettings), useSettings(settings, used),
 *     runBatch(file, the fields to take from the file) and compareWith(file)
 */
export function filePicker(dropZone, {useRequest, useState, useSettings, runBatch, compareWith}) {
  const found = el('div', {class: 'stack', id: 'file-states'});
  const pasted = el('textarea', {id: 'pasted', rows: 4, spellcheck: 'false', wrap: 'off', 'aria-label': 'Pasted file'});
  const details = el(
    'details',
    {class: 'card', id: 'file'},
    el('summary', {}, 'Or drop, choose or paste a file'),
    el(
      'div',
      {class: 'stack'},
      hint(
        'TLE; CCSDS OMM, OPM or OEM; SP3; STK; a Minor Planet Center list; a JPL table; a table of states; or a request.',
      ),
      pasted,
      el(
        'div',
        {class: 'actions'},
        button('Read the pasted text', () => read(new Blob([pasted.value])), {id: 'read-pasted'}),
        el('input', {type: 'file', 'aria-label': 'File of states', onchange: ({target}) => read(target.files[0])}),
      ),
      found,
    ),
  );

  async function read(file) {
    if (!file) {
      return;
    }
    details.open = true;
    fill(found, hint('Reading…'));
    const request = await asRequest(file);
    if (request) {
      fill(found, hint('The request is in the form.'));
      useRequest(request);
      return;
    }
    try {
      show(file, await post('states/parse', file, {query: {skipInvalid: true}}));
    } catch (error) {
      fill(found, problem(error));
    }
  }

  function show(file, {format, states, skipped, warnings: notes}) {
    const described = el('span');
    const useOwn = el('input', {type: 'checkbox', id: 'use-file-settings', checked: true});
    const fileFields = [...new Set(states.flatMap(state => Object.keys(ownSettings(state))))];
    let applied = {};
    const choose = (state, keepSettings) => {
      useState(state, keepSettings);
      useSettings(applied, false);
      applied = useOwn.checked ? ownSettings(state) : {};
      useSettings(applied, true);
      fill(described, `Use the file's own settings: ${inWords(state) || 'none for this state'}`);
    };
    const chooseListed = () => choose(states[list.selectedIndex], true);
    // The rows of an ephemeris share one name, so their epochs tell them apart.
    const namesRepeat = new Set(states.map(({name}) => name)).size < states.length;
    const titleOf = ({name, initialState}, index) =>
      [name ?? `State ${index + 1}`, namesRepeat && initialState.epoch?.slice(0, 19)].filter(Boolean).join(', ');
    const list = el(
      'select',
      {'aria-label': 'State', onchange: chooseListed},
      states.slice(0, MAX_LISTED).map((state, index) => el('option', {}, titleOf(state, index))),
    );
    useOwn.addEventListener('change', chooseListed);
    choose(states[0], false);
    const several = states.length > 1;
    const runAll = () => runBatch(file, useOwn.checked ? fileFields : []);
    fill(
      found,
      warnings(notes),
      skippedEntries(skipped),
      hint(
        several
          ? `Read as ${format}: ${count(states.length)} states. Run the one in the form, or all with its settings.`
          : `Read as ${format}. Its state is in the form.`,
      ),
      fileFields.length > 0 && el('label', {class: 'check'}, useOwn, described),
      el(
        'div',
        {class: 'actions'},
        several && [list, button(`Run all ${count(states.length)} as a batch`, runAll, {id: 'run-batch'})],
        EPHEMERIS_FORMAT.test(format) &&
          button('Compare the methods with this ephemeris', () => compareWith(file), {id: 'compare-with-file'}),
      ),
    );
  }

  for (const type of ['dragover', 'dragleave', 'drop']) {
    dropZone.addEventListener(type, event => {
      if (event.dataTransfer.types.includes('Files')) {
        event.preventDefault();
        dropZone.classList.toggle('dropping', type === 'dragover');
        read(event.dataTransfer.files[0]);
      }
    });
  }
  return details;
}
