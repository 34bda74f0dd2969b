// The result of a lifetime: when the orbit comes down, whether that is soon enough, and its decay.
import {download, get} from '../api.js';
import {card, colour, el, facts, figures, fill, hint} from '../dom.js';
import {chart, seriesColour} from '../plots/chart.js';
import {DAY_S, duration, milliseconds, number, secondsOf, timeUnit, YEAR_DAYS} from '../units.js';

/** The limits on the time in orbit after a mission that disposal rules set, in years. */
const RULES = [5, 25];

/**
 * Whether an orbit is down within so many years of its epoch: {answer, reason, tone}.
 * A date is null when it lies past the horizon, which settles nothing if the horizon is the nearer.
 */
export function verdict({reentry, earliest, latest}, horizonDays, years) {
  const limit = years * YEAR_DAYS;
  const [high, mean, low] = [earliest, reentry, latest].map(date =>
    date ? date.days <= limit : horizonDays >= limit ? false : null,
  );
  const oneDate = earliest?.days === latest?.days && reentry != null;
  if (high && mean && low) {
    return {answer: 'Yes', tone: 'good', reason: oneDate ? 'It is down by then.' : 'Even if the Sun is quiet.'};
  }
  if (mean) {
    const quiet = low === null ? 'a quiet one keeps it up past the horizon' : 'not with a quiet one';
    return {answer: 'Probably', tone: 'unsure', reason: `With a mean solar cycle, but ${quiet}.`};
  }
  if (mean === null) {
    return {answer: 'Not known', tone: 'unsure', reason: 'It is still up at the horizon, which is sooner.'};
  }
  return high || low
    ? {answer: 'Probably not', tone: 'unsure', reason: `Only if the Sun is ${high ? 'active' : 'quiet'}.`}
    : {answer: 'No', tone: 'bad', reason: oneDate ? 'It is still up then.' : 'Not even if the Sun is active.'};
}

function dateFigure(label, date, horizonDays) {
  return date
    ? {label, value: date.epoch.slice(0, 10), note: `After ${duration(date.days * DAY_S)}`}
    : {label, value: 'Still up', note: `After ${duration(horizonDays * DAY_S)}, the horizon`};
}

function decayChart(rows, signal) {
  const unit = timeUnit(DAY_S * rows.reduce((most, {days}) => Math.max(most, days), 0));
  const x = days => (days * DAY_S) / unit.seconds;
  const curve = (name, field) => rows.filter(({scenario}) => scenario === name).map(row => [x(row.days), row[field]]);
  const [apoapsis, periapsis] = ['apoapsisAltitudeKm', 'periapsisAltitudeKm'];
  const extreme = (label, name, tint) => ({
    label,
    points: curve(name, periapsis),
    colour: seriesColour(tint),
    dash: [5, 4],
  });
  const spread = String(curve('high', periapsis)) !== String(curve('low', periapsis));
  const series = [
    {label: 'Apoapsis', points: curve('mean', apoapsis), colour: seriesColour(7)},
    {label: 'Periapsis', points: curve('mean', periapsis), colour: seriesColour(0)},
    ...(spread ? [extreme('Periapsis, active Sun', 'high', 1), extreme('Periapsis, quiet Sun', 'low', 2)] : []),
  ];
  const band = (field, tint) => {
    const [high, low] = [curve('high', field), curve('low', field)];
    // The corner keeps the band's lower edge on the ground when only the high cycle has brought the orbit down.
    const corner = [low.at(-1)[0], high.at(-1)[1]];
    return {points: [...high, corner, ...low.reverse()], colour: seriesColour(tint), filled: true};
  };
  return chart(
    {
      x: {label: `Time from the epoch (${unit.name})`},
      y: {label: 'Mean altitude (km)'},
      series,
      shapes: spread ? [band(apoapsis, 7), band(periapsis, 0)] : [],
      bands: RULES.map(years => ({from: x(years * YEAR_DAYS), colour: colour('muted'), label: `${years} years`})),
      height: 380,
    },
    signal,
  );
}

export async function showLifetime(view, signal, {id, request, result}) {
  const {rows} = await get(`jobs/${id}/decay`, {scenario: 'all'}, signal);
  const horizonDays = secondsOf(request.horizon) / DAY_S;
  const spread = result.earliest?.days !== result.latest?.days;
  const file = format =>
    download(`Decay, ${format.toUpperCase()}`, `jobs/${id}/decay`, {format, scenario: 'all'}, `${id}-decay.${format}`);
  const rule = years => {
    const {answer, reason, tone} = verdict(result, horizonDays, years);
    return {label: `Down within ${years} years?`, value: answer, note: reason, tone};
  };
  fill(
    view,
    figures([
      ...RULES.map(rule),
      dateFigure('Re-entry', result.reentry, horizonDays),
      ...(spread
        ? [
            dateFigure('Earliest, with an active Sun', result.earliest, horizonDays),
            dateFigure('Latest, with a quiet Sun', result.latest, horizonDays),
          ]
        : []),
    ]),
    el('div', {class: 'actions', id: 'downloads'}, hint('Download:'), file('csv'), file('json')),
    el(
      'section',
      {class: 'card', id: 'decay'},
      el('h2', {}, 'Decay'),
      decayChart(rows, signal),
      hint(
        spread && 'The band lies between a high and a low solar cycle. ',
        `The years count from the state's epoch, and re-entry is at ${number(request.stopAltitudeKm, 6)} km.`,
      ),
    ),
    card(
      'The run',
      facts([
        ...(result.reentry?.uncertaintyDays == null
          ? []
          : [['Numerical error of the date', duration(result.reentry.uncertaintyDays * DAY_S)]]),
        ['Engine time', milliseconds(result.cost.engineMs)],
        ['Data', result.data.join(', ') || 'none'],
      ]),
    ),
  );
}
