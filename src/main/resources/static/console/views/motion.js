// The pictures of a part of an orbit: the orbit itself, its ground track or distance, and its elements.
import {EARTH} from '../bodies.js';
import {card, el, hint} from '../dom.js';
import {typeReporting} from '../event-kinds.js';
import {locator, norm, osculating, paths, period, revolutionsBetween} from '../plots/conic.js';
import {geodetic, groundTrack} from '../plots/ground-track.js';
import {markLegend} from '../plots/marks.js';
import {circle, orbitView} from '../plots/orbit-view.js';
import {AU_KM, duration, epochText} from '../units.js';
import {elementCharts} from './element-charts.js';

/** Beyond this many revolutions a path would fill the picture, and only some of them are drawn. */
const MAX_REVOLUTIONS = 250;
const SNAPSHOTS = 12;

/** More marks of one style than this would hide the picture, and that style is left out. */
const MAX_MARKS = 150;

/** Rows further apart than this part of a revolution alias the elements' short-period terms, and are not joined. */
const JOINABLE = 1 / 6;

const OBLIQUITY = ((84381.448 / 3600) * Math.PI) / 180;

/** The instants to mark, each {seconds, style}, and whether some were too many to show. */
function instantsToMark({events, maneuvers, span}) {
  const all = [
    ...events.map(event => ({...event, style: typeReporting(event.type)})),
    ...maneuvers
      .filter(({from}) => from >= span.from && from <= span.to)
      .map(({from}) => ({seconds: from, style: 'maneuver'})),
  ];
  const styles = [...new Set(all.map(({style}) => style))];
  const groups = styles.map(style => all.filter(instant => instant.style === style));
  const instants = groups.filter(group => group.length <= MAX_MARKS).flat();
  return {instants, crowded: instants.length < all.length};
}

/** The rows as paths, where they can be joined, and as dots elsewhere; with the marks and the stretches under thrust. */
function trace(rows, {mu, maneuvers}, {spin, joined, instants}) {
  const found = joined ? paths(rows, mu, spin) : rows.map(row => [row]);
  const lines = found.filter(path => path.length > 1);
  const locate = locator(rows, mu, spin);
  const burns = maneuvers.filter(({from, to}) => to > from).slice(0, MAX_MARKS);
  // An event about the Earth brings its own Earth-fixed position.
  const placeOf = ({seconds, position}) => (spin !== 0 && position) || locate(seconds);
  return {
    paths: lines,
    dots: found.filter(path => path.length === 1).flat(),
    burns: burns.flatMap(({from, to}) =>
      lines.map(path => path.filter(({seconds}) => seconds >= from && seconds <= to)),
    ),
    marks: instants.map(instant => ({style: instant.style, position: placeOf(instant)})).filter(mark => mark.position),
    first: rows[0],
    last: rows.at(-1),
  };
}

function orbitCard({body, mu, frame, states}, path, joinable, signal) {
  const sparse = path.dots.length > states.length / 2 && states.length > 1;
  const stride = Math.ceil(states.length / SNAPSHOTS);
  const snapshots = sparse ? states.filter((row, i) => i % stride === 0).map(row => osculating(row, mu)) : [];
  const tilt = frame === 'ICRF' ? OBLIQUITY : 0;
  const rings = body.sun ? [circle(AU_KM, [1, 0, 0], [0, Math.cos(tilt), Math.sin(tilt)])] : [];
  const orbit = orbitView({...path, paths: [...path.paths, ...snapshots], rings, body, unit: body.unit}, signal);
  return el(
    'section',
    {class: 'card'},
    el('div', {class: 'heading'}, el('h2', {}, `Orbit in ${frame}`), orbit.controls),
    orbit.canvas,
    markLegend(
      path.marks.map(({style}) => style),
      signal,
    ),
    hint(
      `${duration(Math.abs(states.at(-1).seconds - states[0].seconds))}, from green to red. `,
      `It starts at ${epochText(states[0].epoch).slice(0, -4)}. `,
      sparse
        ? `Too long or too sparse for a path: dots are rows, and curves the osculating orbits at ${snapshots.length} of them. `
        : !joinable && 'Between rows it follows their osculating orbits. ',
      body.sun && 'The ring is 1 au in the ecliptic. ',
      'Drag to turn.',
    ),
  );
}

function along(track, label, value) {
  return {
    label,
    points: [...track.paths.flat(), ...track.dots].map(({seconds, position}) => [seconds, value(position)]),
    line: track.dots.length === 0,
  };
}

/**
 * The cards of a part: {scene, charts}.
 *
 * @param plot makes a chart against time from a label and series
 */
export async function motionCards(part, plot, signal) {
  const {body, mu, states, earthFixed, stations} = part;
  const gaps = states.slice(1).map((row, i) => revolutionsBetween(states[i], row, mu));
  const revolutions = gaps.reduce((sum, gap) => sum + gap, 0);
  const joinable = gaps.every(gap => gap < JOINABLE);
  const joined = revolutions <= MAX_REVOLUTIONS;
  const {instants, crowded} = instantsToMark(part);
  const path = trace(states, part, {spin: 0, joined, instants});
  const orbit = orbitCard(part, path, joinable, signal);
  const elements = elementCharts(part, joinable, plot);

  if (body.sun) {
    const distance = plot('Distance (au)', [along(path, 'Distance', position => norm(position) / AU_KM)], {
      height: 380,
    });
    return {
      scene: el('div', {class: 'scene'}, orbit, card('Distance from the Sun', distance)),
      charts: el('div', {class: 'charts'}, elements),
    };
  }
  const track = trace(earthFixed, part, {spin: EARTH.spin, joined, instants});
  const map = card(
    'Ground track',
    await groundTrack({...track, stations, period: period(states[0], mu)}, signal),
    markLegend([...track.marks.map(({style}) => style), ...stations.map(() => 'station')], signal),
    hint(
      track.paths.length > 0
        ? revolutions > 1 && 'The first revolution is in orange. '
        : 'Dots are rows, too far apart to join. Any pattern in them comes from the step, and is no track. ',
      crowded && 'Some events are too many to mark; a shorter part of the span shows them.',
    ),
  );
  const altitude = plot('Altitude (km)', [along(track, 'Altitude', position => geodetic(position).altitude)]);
  return {
    scene: el('div', {class: 'scene'}, orbit, map),
    charts: el('div', {class: 'charts'}, card('Altitude above the WGS84 ellipsoid', altitude), elements),
  };
}
