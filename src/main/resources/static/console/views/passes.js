// Passes over stations, gathered from their events, and the sky plot of a chosen one.
import {EARTH} from '../bodies.js';
import {el, facts, fill} from '../dom.js';
import {intervals, typeReporting} from '../event-kinds.js';
import {locator} from '../plots/conic.js';
import {lookAngles, skyPlot} from '../plots/sky-plot.js';
import {duration, epochText} from '../units.js';

const TRACK_POINTS = 240;

/** The request's entry that reported an event. Entries need not be named, so the event's own range decides. */
function entryOf(event, entries) {
  const named = entries.filter(({name}) => name === event.name);
  const misfit = ({station}) => Math.abs(lookAngles(station, event.position).rangeKm - event.rangeKm);
  return (named.length > 0 ? named : entries).reduce((best, entry) => (misfit(entry) < misfit(best) ? entry : best));
}

/**
 * The passes in order of time, each {entry, stationName, from, to, events}.
 *
 * @param events in order of physical time, with positions in ITRF and km
 */
export function passesOf(requested, events, span) {
  const entries = requested.filter(({station}) => station);
  const reported = events.filter(({type}) => typeReporting(type) === 'pass');
  const owners = reported.map(event => entryOf(event, entries));
  return entries
    .flatMap(entry => {
      const own = reported.filter((event, i) => owners[i] === entry);
      const risings = intervals(own, 'rise', 'set', span);
      const stationName = entry.name ?? `${entry.station.latitudeDeg}°, ${entry.station.longitudeDeg}°`;
      // A satellite that culminates but never rises or sets is up for the whole span.
      return (risings.length === 0 && own.length > 0 ? [span] : risings).map(({from, to}) => ({
        entry,
        stationName,
        from,
        to,
        events: own.filter(({seconds}) => seconds >= from && seconds <= to),
      }));
    })
    .sort((a, b) => a.from - b.from);
}

const highest = ({events}) => Math.max(...events.map(({elevationDeg}) => elevationDeg));

/** The path runs through the pass's own events as well as the rows, so it is right even when no row falls in the pass. */
function skyTrack({entry, from, to, events}, {earthFixed, mu}) {
  const locate = locator([...earthFixed, ...events], mu, EARTH.spin);
  return Array.from({length: TRACK_POINTS + 1}, (_, i) => {
    const position = locate(i === TRACK_POINTS ? to : from + ((to - from) * i) / TRACK_POINTS);
    return position && lookAngles(entry.station, position);
  });
}

export function passCard(passes, part, signal) {
  const picture = el('div', {class: 'stack'});
  const show = pass => {
    const {entry, events, from, to} = pass;
    const timeOf = kind => {
      const event = events.find(({type}) => type === kind);
      return event
        ? `${epochText(event.epoch).slice(0, 19)}, azimuth ${event.azimuthDeg.toFixed(0)}°`
        : 'Outside the span';
    };
    fill(
      picture,
      skyPlot({track: skyTrack(pass, part), events, minElevationDeg: entry.minElevationDeg ?? 0}, signal),
      facts([
        ['Rise', timeOf('rise')],
        ['Set', timeOf('set')],
        ['In view', `${duration(to - from)}, up to ${highest(pass).toFixed(1)}°`],
      ]),
    );
  };
  const title = pass =>
    `${epochText(pass.events[0].epoch).slice(0, 16)}, ${highest(pass).toFixed(0)}°, ${pass.stationName}`;
  const best = passes.reduce((one, other) => (highest(other) > highest(one) ? other : one));
  const list = el(
    'select',
    {id: 'pass', 'aria-label': 'Pass', onchange: ({target}) => show(passes[target.selectedIndex])},
    passes.map(pass => el('option', {selected: pass === best}, title(pass))),
  );
  show(best);
  return el('section', {class: 'card stack'}, el('h2', {}, 'A pass in the sky'), list, picture);
}
