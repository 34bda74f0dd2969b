// The kinds of request that the editor makes, and how a draft changes from one into another.
import {firstDrag} from './force-fields.js';
import {write} from './pointer.js';
import {firstCovariance} from './state-fields.js';

export const KINDS = {
  propagation: {route: 'propagations', group: 'Propagations'},
  lifetime: {route: 'lifetimes', group: 'Lifetimes'},
  'Monte Carlo': {route: 'batches', group: 'Monte Carlo'},
  comparison: {route: 'comparisons', group: 'Comparisons'},
  batch: {route: 'batches', group: 'Batches'},
};

const COMMON = ['name', 'initialState', 'forces', 'stopAltitudeKm'];
const COMPARISON_ONLY = ['methods', 'accuraciesM', 'reference'];
const PROPAGATION_ONLY = ['method', 'options', 'verify'];

/** The kind that a request's own fields show, or else the one that it was taken to be. */
export function kindOf(request, otherwise) {
  const has = (...names) => names.some(name => request[name] !== undefined);
  if (has('requests')) {
    return 'batch';
  }
  if (request.request?.constructor === Object) {
    return 'Monte Carlo';
  }
  if (has(...COMPARISON_ONLY) || (otherwise === 'comparison' && !has('method'))) {
    return 'comparison';
  }
  // Drag, with no span and nothing else that a propagation has, can only be a lifetime.
  const onlyCommon = Object.keys(request).every(field => COMMON.includes(field) || !has(field));
  return has('horizon') || (onlyCommon && request.forces?.drag != null) ? 'lifetime' : 'propagation';
}

/** The part of a draft that describes the orbit. A Monte Carlo batch holds it beside its samples and seed. */
export function orbitRequest({kind, request}) {
  return kind === 'Monte Carlo' ? request.request : request;
}

function takes(kind, field) {
  if (kind === 'lifetime') {
    return field === 'horizon' || COMMON.includes(field);
  }
  return field !== 'horizon' && !(kind === 'comparison' ? PROPAGATION_ONLY : COMPARISON_ONLY).includes(field);
}

/** Changes a draft's kind. Fields that the new kind does not take are set aside, and return with a kind that does. */
export function changeKind(draft, kind) {
  const fields = Object.entries({...orbitRequest(draft), ...draft.setAside});
  const request = Object.fromEntries(fields.filter(([field]) => takes(kind, field)));
  draft.setAside = Object.fromEntries(fields.filter(([field]) => !takes(kind, field)));
  if (kind === 'lifetime' && request.forces?.drag == null) {
    write(request, '/forces/drag', firstDrag(request));
  }
  if (kind === 'Monte Carlo' && request.initialState?.covariance == null) {
    write(request, '/initialState/covariance', firstCovariance(request));
  }
  draft.kind = kind;
  draft.request = kind === 'Monte Carlo' ? {request, samples: 200, seed: 1} : request;
}
