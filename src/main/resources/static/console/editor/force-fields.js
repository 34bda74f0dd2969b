// The form's fields for the force model.
import {aboutSun} from '../bodies.js';
import {choice, flag, listOf, lower, mode, number, numeric, text} from './controls.js';
import {write} from './pointer.js';
import {hasMeanElements} from './state-fields.js';

const PLANETS = ['mercury', 'venus', 'earth', 'moon', 'mars', 'jupiter', 'saturn', 'uranus', 'neptune'];
const SPHERE = {cd: 2.2, areaToMassM2Kg: 0.01};
const ATMOSPHERES = {
  nrlmsise00: {model: 'nrlmsise00'},
  exponential: {model: 'exponential', densityKgM3: 3e-12, altitudeKm: 400, scaleHeightKm: 60},
};
const INVERSE_SQUARE = {alpha: 1, r0Au: 1, m: 2, n: 0, k: 0};

/** Drag to start editing from. Mean elements bring their own B*. */
export function firstDrag(request) {
  return {...ATMOSPHERES.nrlmsise00, ...(hasMeanElements(request) ? {fromTle: true} : SPHERE)};
}

/** Numeric fields of one force, from their names and labels. */
function numbers(force, labels, more) {
  return Object.entries(labels).map(([field, label]) => number(`/forces/${force}/${field}`, label, more));
}

/** Switches a force off, or on with one of the named starting values. */
function toggle(request, force, label, starts, value) {
  const chosen = request.forces[force] == null ? 'off' : value;
  const apply = name => write(request, `/forces/${force}`, structuredClone(starts[name]));
  return mode(force, label, ['off', ...Object.keys(starts)], chosen, apply, {
    pointer: `/forces/${force}`,
    style: 'fresh',
  });
}

export function forceFields(request, kind) {
  const sun = aboutSun(request.initialState?.center);
  const usual = sun ? 'Planets, Moon and relativity' : 'EGM96 8×8, Sun and Moon';
  const spelledOut = sun
    ? {thirdBodies: [...PLANETS], relativity: true}
    : {gravity: {model: 'egm96', degree: 8, order: 8}, thirdBodies: ['sun', 'moon']};
  const head = mode(
    'forces',
    'Force model',
    [usual, 'Chosen below'],
    request.forces == null ? usual : 'Chosen below',
    chosen => write(request, '/forces', chosen === usual ? undefined : spelledOut),
    {pointer: '/forces', style: 'double'},
  );
  if (request.forces == null) {
    return [head];
  }
  const lifetime = kind === 'lifetime';
  const impliedBodies = lifetime && request.forces.gravity == null;
  return [
    !lifetime && head,
    !lifetime && choice('/forces/relativity', 'Relativity', [false, true]),
    ...gravityFields(request, sun, lifetime),
    !sun && !lifetime && flag('/forces/solidTides', 'Solid Earth tides'),
    text('/forces/thirdBodies', 'Third bodies', {
      parse: listOf(String),
      placeholder: impliedBodies ? 'sun, moon' : 'None',
      style: 'wide',
    }),
    ...(sun ? [] : dragFields(request)),
    ...radiationFields(request, sun),
    ...(sun ? outgassingFields(request) : []),
  ];
}

function gravityFields(request, sun, lifetime) {
  const {gravity} = request.forces;
  const model = lower(gravity?.model ?? 'point-mass');
  const starts = {
    'point-mass': {},
    zonal: {j: [sun ? 2.2e-7 : 1.08262668e-3]},
    ...(!sun && {egm96: {degree: 8, order: 8}}),
  };
  const labels = {'point-mass': {muKm3S2: 'μ (km³/s²)'}, zonal: {muKm3S2: 'μ (km³/s²)', radiusKm: 'Radius (km)'}};
  return [
    choice('/forces/gravity/model', 'Gravity', [...(lifetime ? [undefined] : []), ...Object.keys(starts)], {
      style: 'fresh',
      placeholder: 'zonal, to J6',
      apply: chosen => write(request, '/forces/gravity', chosen && {model: chosen, ...starts[chosen]}),
    }),
    ...(gravity == null ? [] : numbers('gravity', labels[model] ?? {degree: 'Degree', order: 'Order'})),
    model === 'zonal' && text('/forces/gravity/j', 'J2, J3, …', {parse: listOf(numeric), style: 'wide'}),
  ];
}

function dragFields(request) {
  const {drag} = request.forces;
  const model = lower(drag?.model ?? 'nrlmsise00');
  const body = fromTle => (fromTle ? {fromTle} : {...SPHERE});
  const {cd, areaToMassM2Kg, fromTle, ...atmosphere} = drag ?? {};
  const kept = drag == null ? body(hasMeanElements(request) || undefined) : {cd, areaToMassM2Kg, fromTle};
  const starts = Object.fromEntries(Object.entries(ATMOSPHERES).map(([name, start]) => [name, {...start, ...kept}]));
  const head = toggle(request, 'drag', 'Drag', starts, model);
  if (drag == null) {
    return [head];
  }
  return [
    head,
    (fromTle || hasMeanElements(request)) &&
      flag('/forces/drag/fromTle', "From the TLE's B*", {
        apply: chosen => write(request, '/forces/drag', {...atmosphere, ...body(chosen)}),
      }),
    ...(fromTle ? [] : numbers('drag', {cd: 'Drag coefficient', areaToMassM2Kg: 'Area to mass (m²/kg)'})),
    ...(model === 'exponential'
      ? numbers('drag', {
          densityKgM3: 'Density (kg/m³)',
          altitudeKm: 'At altitude (km)',
          scaleHeightKm: 'Scale height (km)',
        })
      : numbers(
          'drag/spaceWeather',
          {f107: 'Solar flux F10.7 (sfu)', ap: 'Geomagnetic Ap'},
          {placeholder: 'As recorded'},
        )),
  ];
}

function radiationFields(request, sun) {
  const head = toggle(request, 'srp', 'Radiation pressure', {on: {cr: 1.5, areaToMassM2Kg: 0.01}}, 'on');
  if (request.forces.srp == null) {
    return [head];
  }
  return [
    head,
    ...numbers('srp', {cr: 'Reflectivity coefficient', areaToMassM2Kg: 'Area to mass (m²/kg)'}),
    !sun && choice('/forces/srp/shadow', 'Shadow', ['conical', 'line-of-sight', 'none']),
  ];
}

function outgassingFields(request) {
  const {outgassing} = request.forces;
  const head = toggle(request, 'outgassing', 'Outgassing', {on: {a1: 1e-9, a2: 0, a3: 0}}, 'on');
  if (outgassing == null) {
    return [head];
  }
  const law = outgassing.law == null ? 'Water ice' : 'Given below';
  const changeLaw = chosen =>
    write(request, '/forces/outgassing/law', chosen === 'Water ice' ? undefined : {...INVERSE_SQUARE});
  return [
    head,
    mode('law', 'Its law of distance', ['Water ice', 'Given below'], law, changeLaw, {
      pointer: '/forces/outgassing/law',
      style: 'double',
    }),
    ...numbers('outgassing', {a1: 'A1 (au/day²)', a2: 'A2 (au/day²)', a3: 'A3 (au/day²)'}),
    ...(outgassing.law == null ? [] : numbers('outgassing/law', {alpha: 'α', r0Au: 'r₀ (au)', m: 'm', n: 'n', k: 'k'})),
  ];
}
