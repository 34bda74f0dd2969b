// Numbers with their units, as people read them.

export const AU_KM = 149597870.7;
export const DAY_S = 86400;
export const YEAR_DAYS = 365.25;

const TIME_UNITS = [
  {name: 'years', seconds: YEAR_DAYS * DAY_S},
  {name: 'days', seconds: DAY_S},
  {name: 'hours', seconds: 3600},
  {name: 'minutes', seconds: 60},
  {name: 's', seconds: 1},
];

export function number(value, digits = 3) {
  if (value == null) {
    return '–';
  }
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e10)) {
    return Number(value.toPrecision(digits)).toExponential();
  }
  return value.toLocaleString('en-US', {maximumSignificantDigits: digits});
}

export function count(value) {
  return value == null ? '–' : value.toLocaleString('en-US');
}

export function length(metres) {
  if (metres == null) {
    return '–';
  }
  const size = Math.abs(metres) || 1;
  const [unit, scale] = [
    ['km', 1e3],
    ['m', 1],
    ['mm', 1e-3],
    ['µm', 1e-6],
  ].find(([, least]) => size >= least) ?? ['nm', 1e-9];
  return `${number(metres / scale)} ${unit}`;
}

/** The largest unit of which the span holds at least two. */
export function timeUnit(seconds) {
  return TIME_UNITS.find(unit => Math.abs(seconds) >= 2 * unit.seconds) ?? TIME_UNITS.at(-1);
}

export function duration(seconds) {
  const unit = timeUnit(seconds);
  return `${number(seconds / unit.seconds, 4)} ${unit.name}`;
}

/** A time's uncertainty to one digit, in s, ms or µs. */
export function shortTime(seconds) {
  const [unit, scale] = seconds >= 0.1 ? ['s', 1] : seconds >= 1e-4 ? ['ms', 1e-3] : ['µs', 1e-6];
  return `${number(seconds / scale, 1)} ${unit}`;
}

export function milliseconds(ms) {
  return ms >= 1000 ? `${number(ms / 1000)} s` : `${number(ms)} ms`;
}

/** A result's epoch to the millisecond, with a space before the time. */
export function epochText(epoch) {
  return epoch.replace('T', ' ').replace(/(\.\d{3})\d+$/, '$1');
}

/** The seconds of a request's duration, which is a number or an ISO 8601 duration in days and less. */
export function secondsOf(given) {
  const parts = /^P(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i.exec(given);
  return parts ? [DAY_S, 3600, 60, 1].reduce((sum, unit, i) => sum + unit * (parts[i + 1] ?? 0), 0) : Number(given);
}

export function localTime(instant) {
  return new Date(instant).toLocaleString(undefined, {dateStyle: 'medium', timeStyle: 'medium'});
}
