// The sections that the form has for a request, and the fields of its span, method and output.
import {aboutSun, framesAbout, UNITS} from '../bodies.js';
import {action, alternatives, choice, listOf, lower, mode, number, numeric, remark, text} from './controls.js';
import {eventFields} from './event-fields.js';
import {forceFields} from './force-fields.js';
import {changeKind, KINDS, orbitRequest} from './kinds.js';
import {maneuverFields} from './maneuver-fields.js';
import {write} from './pointer.js';
import {hasMeanElements, stateFields, uncertaintyFields} from './state-fields.js';

/** What SGP4 does not take, since it is a theory with forces of its own. */
const NOT_FOR_SGP4 = ['/forces', '/accuracyM', '/verify', '/maneuvers', '/massKg', '/dryMassKg'];

const isSgp4 = request => lower(request.method) === 'sgp4';

function spanFields(request) {
  return [
    text('/startEpoch', 'Start (an epoch, or now)', {placeholder: "The state's epoch", style: 'double'}),
    action('start-now', 'Start now', () => write(request, '/startEpoch', 'now')),
    ...alternatives(request, '', 'Span given by', {duration: 'Duration (s, or as P7D)', endEpoch: 'End epoch'}),
    !isSgp4(request) &&
      number('/accuracyM', 'Accuracy (m)', {placeholder: aboutSun(request.initialState?.center) ? '1000' : '1'}),
  ];
}

function comparisonFields(request) {
  const plain = !Array.isArray(request.methods) || request.methods.every(method => typeof method === 'string');
  return [
    text('/accuraciesM', 'Or several accuracies (m)', {parse: listOf(numeric), placeholder: '100, 1, 0.01'}),
    plain && text('/methods', 'Methods', {parse: listOf(String), placeholder: 'All five', style: 'double'}),
  ];
}

function methodFields(request, catalogue) {
  const method = catalogue.find(({name}) => name === lower(request.method));
  const names = new Set(['auto', ...catalogue.map(({name}) => name)]);
  names.delete('sgp4');
  const choose = name => {
    write(request, '/method', name);
    ['/options', ...(name === 'sgp4' ? NOT_FOR_SGP4 : [])].forEach(place => write(request, place));
  };
  return [
    choice('/method', 'Method', [...names, ...(hasMeanElements(request) ? ['sgp4'] : [])], {apply: choose}),
    ...(method?.options ?? []).map(optionField),
    isSgp4(request) && remark('SGP4 has its own forces, takes no manoeuvres, and gives no estimate of its error.'),
  ];
}

function optionField({name, description, type, values}) {
  const more = {title: description, placeholder: 'automatic'};
  const options = type === 'boolean' ? [true, false] : values;
  return options?.length
    ? choice(`/options/${name}`, name, [undefined, ...options], more)
    : number(`/options/${name}`, name, more);
}

function outputFields(request) {
  const chooseStep = step => {
    write(request, '/output/step', step);
    write(request, '/output/defaultStep');
  };
  const center = request.initialState?.center;
  return [
    number('/output/step', 'Step (s, or as PT1H)', {placeholder: 'At most 1000 rows', apply: chooseStep}),
    choice('/output/frame', 'Frame', [undefined, ...framesAbout(center)], {placeholder: 'as given'}),
    choice('/output/units', 'Units', [undefined, ...UNITS], {placeholder: 'as given'}),
    !aboutSun(center) && number('/stopAltitudeKm', 'Stop altitude (km)', {placeholder: '0, or 100 with drag'}),
  ];
}

/** The form's sections by title, for a draft: {kind, request}. A section that does not apply is false. */
export function fieldsFor(draft, catalogue) {
  const {kind} = draft;
  const request = orbitRequest(draft);
  const kinds = Object.keys(KINDS).filter(name => name !== 'batch');
  const job = [
    text('/name', 'Name', {style: 'double'}),
    mode('kind', 'Kind', kinds, kind, chosen => changeKind(draft, chosen)),
    kind === 'Monte Carlo' && number('/samples', 'Samples', {owner: draft.request}),
    kind === 'Monte Carlo' && number('/seed', 'Seed', {owner: draft.request}),
  ];
  if (kind === 'lifetime') {
    return {
      Job: job,
      'Initial state': stateFields(request),
      'How far to look': [
        number('/horizon', 'Horizon (s, or as P3650D)', {placeholder: '100 years'}),
        number('/stopAltitudeKm', 'Re-entry altitude (km)', {placeholder: '100'}),
      ],
      Forces: forceFields(request, kind),
    };
  }
  return {
    Job: job,
    'Initial state': stateFields(request),
    'Span and method': [
      ...spanFields(request),
      ...(kind === 'comparison' ? comparisonFields(request) : methodFields(request, catalogue)),
    ],
    Forces: !isSgp4(request) && forceFields(request, kind),
    Events: eventFields(request),
    'Mass and manoeuvres': !isSgp4(request) && maneuverFields(request),
    Uncertainty: !isSgp4(request) && uncertaintyFields(request),
    Output: outputFields(request),
  };
}
