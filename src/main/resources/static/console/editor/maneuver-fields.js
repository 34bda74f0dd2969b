// The form's fields for the spacecraft's mass and its manoeuvres.
import {framesAbout} from '../bodies.js';
import {EVENT_KINDS} from '../event-kinds.js';
import {choice, editableList, lower, mode, number, text} from './controls.js';

const TIMINGS = {seconds: 'Seconds', epoch: 'Epoch', at: 'Apsis or node'};
const POINTS = [...EVENT_KINDS.apsis, ...EVENT_KINDS.node];
const AXES = {
  vnb: ['forward', 'normal', 'binormal'],
  rtn: ['radial', 'along track', 'normal'],
};
const ROTATING_FRAMES = ['ITRF', 'TEME', 'TOD', 'MOD'];

function timingFields(maneuver, at, id) {
  const timing = Object.keys(TIMINGS).find(key => maneuver[key] !== undefined) ?? 'seconds';
  const retime = label => {
    const key = Object.keys(TIMINGS).find(candidate => TIMINGS[candidate] === label);
    Object.assign(maneuver, {seconds: undefined, epoch: undefined, at: undefined, count: undefined});
    maneuver[key] = key === 'at' ? 'apoapsis' : null;
  };
  return [
    mode(`${id}-when`, 'When', Object.values(TIMINGS), TIMINGS[timing], retime),
    timing === 'seconds' && number(`${at}/seconds`, 'From the epoch (s)', {blank: null}),
    timing === 'epoch' && text(`${at}/epoch`, 'Epoch', {blank: null, style: 'double'}),
    timing === 'at' && choice(`${at}/at`, 'Point', POINTS),
    timing === 'at' && number(`${at}/count`, 'Which occurrence', {placeholder: '1'}),
  ];
}

export function maneuverFields(request) {
  const inertial = framesAbout(request.initialState?.center).filter(frame => !ROTATING_FRAMES.includes(frame));
  const fieldsOf = (maneuver, at) => {
    const id = at.slice(1).replace('/', '-');
    const burn = maneuver.thrustN != null;
    const reshape = chosen =>
      Object.assign(
        maneuver,
        chosen === 'Impulse'
          ? {deltaVMS: [1, 0, 0], thrustN: undefined, duration: undefined}
          : {deltaVMS: undefined, thrustN: [1, 0, 0], duration: 600, ispS: maneuver.ispS ?? 220},
      );
    const component = (axis, i) =>
      burn ? number(`${at}/thrustN/${i}`, `Thrust ${axis} (N)`) : number(`${at}/deltaVMS/${i}`, `Δv ${axis} (m/s)`);
    return [
      ...timingFields(maneuver, at, id),
      mode(`${id}-kind`, 'Kind', ['Impulse', 'Finite burn'], burn ? 'Finite burn' : 'Impulse', reshape, {
        style: 'fresh',
      }),
      choice(`${at}/frame`, 'Axes', [...(maneuver.frame == null ? [undefined] : []), 'VNB', 'RTN', ...inertial], {
        placeholder: 'choose',
      }),
      number(`${at}/ispS`, 'Specific impulse (s)', {placeholder: burn ? null : 'Spends no mass'}),
      ...(AXES[lower(maneuver.frame)] ?? ['x', 'y', 'z']).map(component),
      burn && number(`${at}/duration`, 'Duration (s, or as PT10M)'),
    ];
  };
  const fresh = earlier => ({at: 'apoapsis', frame: 'VNB', deltaVMS: [1, 0, 0], ispS: earlier.at(-1)?.ispS});
  return [
    number('/massKg', 'Mass at the epoch (kg)'),
    number('/dryMassKg', 'Dry mass (kg)'),
    ...editableList(request, 'maneuvers', 'Manoeuvre', fresh, fieldsOf),
  ];
}
