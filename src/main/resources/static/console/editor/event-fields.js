// The form's fields for the events to look for.
import {aboutSun, BODY_NAMES} from '../bodies.js';
import {EVENT_KINDS} from '../event-kinds.js';
import {choice, editableList, lower, number, text} from './controls.js';
import {write} from './pointer.js';

/** What an entry of each type holds when it is first chosen. */
function firstSettings(type, sun) {
  return {
    altitude: {altitudeKm: 500},
    pass: {station: {latitudeDeg: 51.48, longitudeDeg: 0, heightM: 0}, minElevationDeg: 10},
    approach: sun ? {body: 'earth', withinKm: 1e7} : {body: 'moon', withinKm: 1e5},
  }[type];
}

function settingFields(type, at) {
  return (
    {
      altitude: [number(`${at}/altitudeKm`, 'Altitude (km)')],
      pass: [
        number(`${at}/station/latitudeDeg`, 'Latitude (° north)'),
        number(`${at}/station/longitudeDeg`, 'Longitude (° east)'),
        number(`${at}/station/heightM`, 'Height (m)', {placeholder: '0'}),
        number(`${at}/minElevationDeg`, 'Least elevation (°)', {placeholder: '0'}),
      ],
      approach: [choice(`${at}/body`, 'Body', BODY_NAMES), number(`${at}/withinKm`, 'Within (km)')],
    }[type] ?? []
  );
}

export function eventFields(request) {
  const sun = aboutSun(request.initialState?.center);
  const types = sun ? ['apsis', 'node', 'approach'] : Object.keys(EVENT_KINDS);
  const fieldsOf = (event, at) => {
    const type = lower(event.type);
    const retype = chosen => write(request, at, {type: chosen, name: event.name, ...firstSettings(chosen, sun)});
    const stopAt = kind => Object.assign(event, {stop: kind, count: kind && event.count});
    return [
      choice(`${at}/type`, 'Type', types, {apply: retype}),
      text(`${at}/name`, 'Name'),
      ...settingFields(type, at),
      choice(`${at}/stop`, 'Stop the run at', [undefined, ...(EVENT_KINDS[type] ?? [])], {
        placeholder: 'never',
        apply: stopAt,
      }),
      event.stop != null && number(`${at}/count`, 'Which occurrence', {placeholder: '1'}),
    ];
  };
  return editableList(request, 'events', 'Event', () => ({type: 'apsis'}), fieldsOf);
}
