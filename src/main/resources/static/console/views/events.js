// A propagation's events, as a timeline and a table.
import {bodyInWords} from '../bodies.js';
import {card, el, fill, hint, pagedTable, swatch} from '../dom.js';
import {EVENT_KINDS, intervals, typeReporting} from '../event-kinds.js';
import {markColour} from '../plots/marks.js';
import {timeline} from '../plots/timeline.js';
import {count, duration, epochText, number, shortTime} from '../units.js';
import {passCard, passesOf} from './passes.js';

/** What an event reports besides its time. */
function particulars({elevationDeg, azimuthDeg, rangeKm, body, distanceKm, relativeSpeedKmS}) {
  if (elevationDeg != null) {
    const elevation = number(Math.round(10 * elevationDeg) / 10 || 0);
    return `el ${elevation}°, az ${azimuthDeg.toFixed(1)}°, ${number(rangeKm, 5)} km`;
  }
  const from = body ? ` from ${bodyInWords(body)}` : '';
  return distanceKm != null && `${number(distanceKm, 7)} km${from} at ${number(relativeSpeedKmS, 4)} km/s`;
}

/** The columns of a table of these events. */
export function eventColumns(events, timeScale) {
  return [
    ['Event', null, ({type}) => [swatch(markColour(typeReporting(type))), type]],
    [`Epoch${timeScale ? ` (${timeScale})` : ''}`, null, ({epoch}) => epochText(epoch)],
    ['Within', 'number', ({uncertaintyS}) => (uncertaintyS == null ? '–' : `± ${shortTime(uncertaintyS)}`)],
    events.some(({name}) => name) && ['Name', null, ({name}) => name],
    events.some(particulars) && ['Particulars', null, particulars],
  ].filter(Boolean);
}

/** One lane for each kind of instant, and one for each run of eclipses or station's passes, which are bars. */
function lanes(events, passes, maneuvers, span) {
  const labelOf = ({type, name}) => {
    const label = typeReporting(type) === 'eclipse' ? 'eclipse' : type;
    return name && name !== typeReporting(type) ? `${name}: ${label}` : label;
  };
  const others = events.filter(({type}) => typeReporting(type) !== 'pass');
  const order = Object.values(EVENT_KINDS).flat();
  const byKind = [...others].sort((a, b) => order.indexOf(a.type) - order.indexOf(b.type));
  const eventLanes = [...new Set(byKind.map(labelOf))].map(label => {
    const own = others.filter(event => labelOf(event) === label);
    const style = typeReporting(own[0].type);
    const bars = [
      ...intervals(own, 'penumbra-entry', 'penumbra-exit', span).map(bar => ({...bar, faint: true})),
      ...intervals(own, 'umbra-entry', 'umbra-exit', span),
    ];
    return {label, style, bars, instants: style === 'eclipse' ? [] : own.map(({seconds}) => seconds)};
  });
  const passLanes = [...new Set(passes.map(({entry}) => entry))].map(entry => {
    const bars = passes.filter(pass => pass.entry === entry);
    return {label: `${bars[0].stationName}: passes`, style: 'pass', bars, instants: []};
  });
  const inside = maneuvers.filter(({from, to}) => to >= span.from && from <= span.to);
  const maneuverLane = {
    label: 'manoeuvres',
    style: 'maneuver',
    bars: inside.filter(({from, to}) => to > from),
    instants: inside.filter(({from, to}) => to === from).map(({from}) => from),
  };
  return [...eventLanes, ...passLanes, ...(inside.length > 0 ? [maneuverLane] : [])];
}

function eventTable(events, timeScale) {
  const columns = eventColumns(events, timeScale);
  const holder = el('div', {id: 'events'});
  const show = kind =>
    fill(
      holder,
      pagedTable(
        'Events',
        columns,
        events.filter(({type}) => !kind || type === kind),
      ),
    );
  const kinds = [...new Set(events.map(({type}) => type))];
  const filter = el(
    'select',
    {id: 'event-kind', 'aria-label': 'Kind of event', onchange: ({target}) => show(target.value)},
    el('option', {value: ''}, 'Every kind'),
    kinds.map(kind =>
      el('option', {value: kind}, `${kind} (${count(events.filter(({type}) => type === kind).length)})`),
    ),
  );
  show();
  return el(
    'section',
    {class: 'card stack'},
    el('div', {class: 'heading'}, el('h2', {}, 'Events'), el('div', {class: 'actions'}, filter)),
    holder,
  );
}

/** The cards for the events of a part of the span; none if the request asked for no events. */
export function eventCards(job, part, signal) {
  if (!(job.request.events?.length > 0)) {
    return null;
  }
  const {events, moreEvents, maneuvers} = part;
  if (events.length === 0) {
    return card('Events', hint('None of the events that were asked for happens in this part of the span.'));
  }
  const inTime = [...events].sort((a, b) => a.seconds - b.seconds);
  const span = moreEvents ? {from: inTime[0].seconds, to: inTime.at(-1).seconds} : part.span;
  const passes = passesOf(job.request.events, inTime, span);
  const table = eventTable(events, job.result.finalState.timeScale);
  return [
    card(
      'Timeline',
      timeline(lanes(inTime, passes, maneuvers, span), span, signal),
      moreEvents &&
        hint(
          `These are the first ${count(events.length)} events, which cover ${duration(span.to - span.from)}. `,
          'The download has them all, and a shorter part of the span shows its own.',
        ),
    ),
    passes.length > 0 ? el('div', {class: 'scene reversed'}, table, passCard(passes, part, signal)) : table,
  ];
}
