// The plots of a part of a propagation's span, which the user can narrow. Each part is fetched anew, less thinned.
import {get} from '../api.js';
import {centralBody} from '../bodies.js';
import {button, el, fill, hint} from '../dom.js';
import {chart} from '../plots/chart.js';
import {markColour} from '../plots/marks.js';
import {count, timeUnit} from '../units.js';
import {eventCards} from './events.js';
import {maneuverTimes} from './maneuvers.js';
import {motionCards} from './motion.js';
import {sigmaCard} from './uncertainty.js';

/** The most rows and events that are fetched. The service thins the rows, and cuts the events short. */
const MAX_ROWS = 3000;
const MAX_EVENTS = 5000;

/** More manoeuvres than this would hide a chart behind their lines. */
const MAX_BANDS = 200;

/** An inertial frame in which to draw a job's orbit: its own, unless that turns with the Earth. */
export function inertialFrame({finalState}) {
  return finalState.frame === 'ITRF' ? 'GCRF' : finalState.frame;
}

/** Everything that is drawn of the part between two times. Lengths are in km, and events about the Earth in ITRF. */
async function fetchPart(job, {from, to, every}, signal) {
  const body = centralBody(job.result.finalState.center);
  const frame = inertialFrame(job.result);
  const center = job.result.finalState.center === 'ssb' ? 'sun' : null;
  const fetchTable = (name, query) => get(`jobs/${job.id}/${name}`, {from, to, ...query}, signal);
  const fetchStates = async query =>
    (await fetchTable('ephemeris', {every, units: 'km', center, frame, ...query})).states;
  const [states, elements, earthFixed, found, covariance] = await Promise.all([
    fetchStates({}),
    fetchStates({representation: 'keplerian'}),
    !body.sun && fetchStates({frame: 'ITRF'}),
    job.request.events?.length > 0 &&
      fetchTable('events', {limit: MAX_EVENTS + 1, units: 'km', frame: body.sun ? null : 'ITRF'}),
    job.request.initialState.covariance && fetchTable('covariance', {every}),
  ]);
  const ends = [from ?? states[0]?.seconds, to ?? states.at(-1)?.seconds];
  return {
    body,
    frame,
    mu: job.request.forces?.gravity?.muKm3S2 ?? body.mu,
    span: {from: Math.min(...ends), to: Math.max(...ends)},
    states,
    elements,
    earthFixed,
    events: found?.events?.slice(0, MAX_EVENTS) ?? [],
    moreEvents: found?.events?.length > MAX_EVENTS,
    stations: (job.request.events ?? []).map(({station}) => station).filter(Boolean),
    maneuvers: maneuverTimes(job.result),
    covariance: covariance?.rows,
  };
}

/** Makes the charts against time of one part. They share their time axis, and mark the manoeuvres. */
function timePlotter({span, maneuvers}, narrow, signal) {
  const unit = timeUnit(Math.max(Math.abs(span.from), Math.abs(span.to)));
  const inside = maneuvers.filter(({from, to}) => to >= span.from && from <= span.to);
  const bands = (inside.length > MAX_BANDS ? [] : inside).map(({from, to}) => ({
    from: from / unit.seconds,
    to: to / unit.seconds,
    colour: markColour('maneuver'),
  }));
  return (label, series, {height, log} = {}) =>
    chart(
      {
        x: {label: `Time from the epoch (${unit.name})`},
        y: {label, log},
        series: series.map(one => ({
          ...one,
          points: one.points.map(([seconds, value]) => [seconds / unit.seconds, value]),
        })),
        bands,
        height,
        onRange: (from, to) => narrow(from * unit.seconds, to * unit.seconds),
      },
      signal,
    );
}

export function explorer(job, signal) {
  const plots = el('div', {class: 'stack'}, hint('Loading the ephemeris…'));
  const note = hint();
  let shown = {states: [], every: 1};
  let showing = new AbortController();
  signal.addEventListener('abort', () => showing.abort());

  /** Draws the part between two times, which holds about this many rows. */
  async function show({from, to, rows} = {rows: job.result.samples}) {
    const every = Math.ceil(rows / MAX_ROWS);
    const part = await fetchPart(job, {from, to, every}, signal);
    if (part.states.length > 0) {
      showing.abort();
      showing = new AbortController();
      shown = {states: part.states, every};
      const plot = timePlotter(part, narrow, showing.signal);
      const {scene, charts} = await motionCards(part, plot, showing.signal);
      fill(plots, scene, eventCards(job, part, showing.signal), sigmaCard(part, plot), charts);
      fill(
        note,
        every > 1 && `Thinned to one row in ${count(every)}. `,
        'Drag across a chart to look closer, or show the',
      );
    }
  }

  /** The ends are sent with decimals, because the service would not tell eight digits from a date. */
  function narrow(first, last) {
    const [from, to] = [Math.min(first, last), Math.max(first, last)];
    const inside = shown.states.filter(({seconds}) => seconds >= from && seconds <= to).length;
    const part = {from: (from - 1e-3).toFixed(3), to: (to + 1e-3).toFixed(3), rows: (inside + 1) * shown.every};
    return (inside >= 2 || shown.every > 1) && show(part);
  }

  const tenth = states => narrow(states[0].seconds, states[Math.ceil((states.length - 1) / 10)].seconds);
  const element = el(
    'div',
    {class: 'stack', id: 'plots'},
    plots,
    el(
      'div',
      {class: 'actions'},
      note,
      button('First tenth', () => tenth(shown.states)),
      button('Last tenth', () => tenth([...shown.states].reverse())),
      button('Whole span', () => show()),
    ),
  );
  return {element, show};
}
