// The form's fields for the initial state and its uncertainty.
import {aboutSun, framesAbout, speedUnit, UNITS} from '../bodies.js';
import {alternatives, choice, flag, lower, mode, number, remark, text} from './controls.js';
import {write} from './pointer.js';

const STATE = '/initialState';
const ELEMENTS = `${STATE}/elements`;
const COVARIANCE = `${STATE}/covariance`;
const AXES = ['x', 'y', 'z'];
const RTN_AXES = ['radial', 'along track', 'cross track'];

/** A starting point for sigmas in RTN, in each system of units: tens of metres, and centimetres a second. */
const FIRST_SIGMAS = {
  km: [0.01, 0.05, 0.01, 5e-5, 1e-5, 1e-5],
  m: [10, 50, 10, 0.05, 0.01, 0.01],
  au: [1e-7, 5e-7, 1e-7, 5e-9, 1e-9, 1e-9],
};

const unitOf = request => lower(request.initialState?.units ?? 'km');

/** Whether the state is a set of mean elements, which SGP4 can follow and which has a B*. */
export function hasMeanElements(request) {
  return request.initialState?.tle != null || request.initialState?.meanElements != null;
}

function shapeOf(state) {
  return state.tle != null
    ? 'TLE'
    : state.meanElements != null
      ? 'OMM'
      : state.elements != null
        ? 'Elements'
        : 'Vectors';
}

export function stateFields(request) {
  const state = request.initialState ?? {};
  const shape = shapeOf(state);
  const unit = unitOf(request);
  const reshape = chosen => {
    const {epoch, timeScale, center, units, covariance} = state;
    request.initialState = {
      Vectors: {epoch, timeScale, center, units, position: [], velocity: [], covariance},
      Elements: {epoch, timeScale, center, units, elements: {}, covariance},
      TLE: {tle: ''},
    }[chosen];
  };
  const recentre = center => {
    const wasAboutSun = aboutSun(state.center);
    write(request, `${STATE}/center`, center);
    if (aboutSun(center) !== wasAboutSun) {
      [`${STATE}/frame`, '/output/frame', '/forces', '/stopAltitudeKm'].forEach(place => write(request, place));
    }
  };
  const common = [
    mode('shape', 'Given as', ['Vectors', 'Elements', 'TLE'], shape, reshape, {pointer: STATE}),
    text(`${STATE}/epoch`, 'Epoch', {placeholder: hasMeanElements(request) ? "The set's own" : '2024-03-01T00:00:00'}),
    choice(`${STATE}/timeScale`, 'Time scale', ['UTC', 'TAI', 'TT', 'TDB', 'GPS']),
  ];
  if (shape === 'TLE') {
    // What came beside the old lines describes the old satellite.
    const retype = tle =>
      Object.assign(state, {tle, meanElements: undefined, designator: undefined, objectName: undefined});
    return [
      ...common,
      text(`${STATE}/tle`, 'Two or three lines', {rows: 3, style: 'wide', blank: '', apply: retype}),
      state.meanElements != null &&
        remark('The full-precision mean elements are in the JSON. Editing the lines drops them.'),
    ];
  }
  if (shape === 'OMM') {
    return [...common, remark('The mean elements are in the JSON.')];
  }
  return [
    ...common,
    choice(`${STATE}/center`, 'Centre', ['earth', 'sun', 'ssb'], {apply: recentre}),
    choice(`${STATE}/frame`, 'Frame', framesAbout(state.center)),
    choice(`${STATE}/units`, 'Units', UNITS),
    ...(shape === 'Elements'
      ? elementFields(request, unit)
      : [
          ...AXES.map((axis, i) => number(`${STATE}/position/${i}`, `${axis} (${unit})`)),
          ...AXES.map((axis, i) => number(`${STATE}/velocity/${i}`, `v${axis} (${speedUnit(unit)})`)),
        ]),
  ];
}

function elementFields(request, unit) {
  return [
    ...alternatives(request, ELEMENTS, 'Size given by', {
      semiMajorAxis: `Semi-major axis (${unit})`,
      periapsisDistance: `Periapsis distance (${unit})`,
    }),
    number(`${ELEMENTS}/eccentricity`, 'Eccentricity'),
    number(`${ELEMENTS}/inclinationDeg`, 'Inclination (°)'),
    number(`${ELEMENTS}/raanDeg`, 'Ascending node (°)'),
    number(`${ELEMENTS}/argPeriapsisDeg`, 'Argument of periapsis (°)'),
    ...alternatives(request, ELEMENTS, 'Place given by', {
      trueAnomalyDeg: 'True anomaly (°)',
      meanAnomalyDeg: 'Mean anomaly (°)',
      periapsisTime: 'Periapsis time',
    }),
  ];
}

/** A covariance to start editing from. */
export function firstCovariance(request) {
  return {frame: 'RTN', sigmas: [...(FIRST_SIGMAS[unitOf(request)] ?? FIRST_SIGMAS.km)]};
}

export function uncertaintyFields(request) {
  const covariance = request.initialState?.covariance;
  const given = covariance == null ? 'None' : covariance.matrix != null ? 'Matrix' : 'Sigmas';
  const unit = unitOf(request);
  const change = chosen => write(request, COVARIANCE, chosen === 'Sigmas' ? firstCovariance(request) : undefined);
  const axes = lower(covariance?.frame) === 'rtn' ? RTN_AXES : AXES;
  const sigma = (index, label) => number(`${COVARIANCE}/sigmas/${index}`, label);
  return [
    mode('covariance', 'Covariance', ['None', 'Sigmas'], given, change, {pointer: COVARIANCE}),
    covariance != null &&
      choice(`${COVARIANCE}/frame`, 'Its axes', [undefined, 'RTN', ...framesAbout(request.initialState.center)], {
        placeholder: "the state's",
      }),
    flag('/output/transitionMatrix', 'Transition matrix'),
    given === 'Matrix' && remark('The matrix is in the JSON.'),
    ...(given === 'Sigmas'
      ? [
          ...axes.map((axis, i) => sigma(i, `σ ${axis} (${unit})`)),
          ...axes.map((axis, i) => sigma(3 + i, `σ ${axis} (${speedUnit(unit)})`)),
        ]
      : []),
  ];
}
