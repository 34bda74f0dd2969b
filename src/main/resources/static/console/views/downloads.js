// A propagation's files: the usual ones as links, and a small form for every other view and format.
import {download, get, save} from '../api.js';
import {aboutSun, BODY_NAMES, framesAbout, UNITS} from '../bodies.js';
import {button, el, fill, hint, labelled, pagedTable, problem} from '../dom.js';
import {count, number} from '../units.js';
import {inertialFrame} from './explorer.js';

const EXTENSIONS = {csv: 'csv', json: 'json', oem: 'oem', stk: 'e', spk: 'bsp'};
const VIEWS = {
  cartesian: 'Position and velocity',
  keplerian: 'Elements',
  geodetic: 'Latitude, longitude, altitude',
  topocentric: 'Azimuth and elevation',
  radec: 'Right ascension, declination',
};

/** The rows of a preview, spread evenly over the span. */
const PREVIEW_ROWS = 120;

export function downloads(job) {
  const {result, request, id} = job;
  const file = (label, query) => download(label, `jobs/${id}/ephemeris`, query, `${id}.${EXTENSIONS[query.format]}`);
  const table = (label, name) => download(label, `jobs/${id}/${name}`, {format: 'csv'}, `${id}-${name}.csv`);
  return [
    el(
      'div',
      {class: 'actions', id: 'downloads'},
      hint(`Download ${count(result.samples)} ${result.samples === 1 ? 'row' : 'rows'}:`),
      file('CSV', {format: 'csv'}),
      file('JSON', {format: 'json'}),
      file('CCSDS OEM', {format: 'oem'}),
      file('STK', {format: 'stk'}),
      file('SPICE kernel', {format: 'spk'}),
      file('Elements, CSV', {format: 'csv', representation: 'keplerian', frame: inertialFrame(result)}),
      request.events?.length > 0 && table('Events, CSV', 'events'),
      request.initialState.covariance && table('Covariance, CSV', 'covariance'),
      job.links.series && download('Series', `jobs/${id}/series`, {}, `${id}-series.json`),
    ),
    otherViews(job),
  ];
}

function otherViews({id, request, result}) {
  const station = request.events?.find(entry => entry.station)?.station;
  const chosen = {
    representation: 'cartesian',
    format: 'csv',
    station: station && [station.latitudeDeg, station.longitudeDeg, station.heightM ?? 0].join(','),
  };
  const fields = el('div', {class: 'fields'});
  const answer = el('div', {class: 'stack', id: 'view-rows'});
  const query = () => Object.fromEntries(parameters(chosen, result.finalState).map(({name}) => [name, chosen[name]]));

  function control({name, label, options, placeholder}) {
    const onchange = ({target}) => {
      chosen[name] = target.value;
      if (options) {
        showFields();
        document.getElementById(target.id).focus();
      }
    };
    if (options && !(chosen[name] in options)) {
      chosen[name] = Object.keys(options)[0];
    }
    const option = ([value, text]) => el('option', {value, selected: value === chosen[name]}, text);
    return labelled(
      label,
      options
        ? el('select', {id: `view-${name}`, onchange}, Object.entries(options).map(option))
        : el('input', {id: `view-${name}`, onchange, placeholder, value: chosen[name], autocomplete: 'off'}),
    );
  }

  const showFields = () => fill(fields, parameters(chosen, result.finalState).map(control));
  const attempt = step => async () => fill(answer, await step().catch(problem));
  const preview = async () => {
    const {metadata, epochDigits, ...view} = query();
    const every = Math.ceil(result.samples / PREVIEW_ROWS);
    const {states} = await get(`jobs/${id}/ephemeris`, {...view, format: 'json', every});
    return [rowTable(states), every > 1 && hint(`One row in ${count(every)}. The download has them all.`)];
  };
  const fetchFile = () => save(`jobs/${id}/ephemeris`, query(), `${id}.${EXTENSIONS[query().format]}`);
  showFields();
  return el(
    'details',
    {class: 'card', id: 'views'},
    el('summary', {}, 'Other views and formats'),
    el(
      'div',
      {class: 'stack'},
      fields,
      el(
        'div',
        {class: 'actions'},
        button('Show', attempt(preview), {id: 'view-show'}),
        button('Download', attempt(fetchFile), {id: 'view-download'}),
      ),
      answer,
    ),
  );
}

/** The query parameters that apply to what has been chosen so far, each {name, label, options or placeholder}. */
function parameters({representation, format, center}, finalState) {
  const named = values => Object.fromEntries(values.map(value => [value, value]));
  const orOwn = values => ({'': "the job's", ...named(values)});
  const vectors = representation === 'cartesian';
  const located = vectors || representation === 'keplerian';
  const ownFrames = !center || center === 'earth' || aboutSun(center);
  const formats = vectors ? Object.keys(EXTENSIONS) : ['csv', 'json'];
  const shownFormat = formats.includes(format) ? format : 'csv';
  return [
    {name: 'representation', label: 'View', options: VIEWS},
    ['topocentric', 'radec'].includes(representation) && {
      name: 'station',
      label: 'Station (lat, lon, height m)',
      placeholder: representation === 'radec' ? 'The geocentre' : '51.48,0,46',
    },
    located && {name: 'center', label: 'Centre', options: orOwn([...BODY_NAMES, 'ssb'])},
    located && {
      name: 'frame',
      label: 'Frame',
      options: orOwn(framesAbout(ownFrames ? center || finalState.center : 'sun')),
    },
    located && {name: 'units', label: 'Units', options: orOwn(UNITS)},
    {name: 'format', label: 'Format', options: named(formats)},
    shownFormat === 'csv' && {
      name: 'metadata',
      label: 'Above the header',
      options: {'': 'nothing', true: 'frame and centre'},
    },
    shownFormat === 'oem' && {name: 'epochDigits', label: 'Decimals of a second', placeholder: '9'},
  ].filter(Boolean);
}

/** Rows of any representation, with a column for each number. */
function rowTable(states) {
  const flatten = ({position, velocity, elements, ...rest}) => ({
    ...rest,
    ...(position && {
      x: position[0],
      y: position[1],
      z: position[2],
      vx: velocity[0],
      vy: velocity[1],
      vz: velocity[2],
    }),
    ...elements,
  });
  const rows = states.map(flatten);
  const column = name =>
    name === 'epoch' ? [name, null, row => row.epoch] : [name, 'number', row => number(row[name], 9)];
  return pagedTable('Rows of the view', Object.keys(rows[0]).map(column), rows);
}
