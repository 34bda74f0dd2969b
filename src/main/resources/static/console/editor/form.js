// The request as a form. Each field edits its own place in the request, so what the form does not show is kept.
import {button, el, fill} from '../dom.js';
import {lower} from './controls.js';
import {fieldsFor} from './fields.js';
import {orbitRequest} from './kinds.js';
import {read, write} from './pointer.js';
import {rangeFault, schemaAt} from './schema.js';

/** Objects that mean "the default" only when they are absent. */
function dropEmpty(request) {
  for (const pointer of ['/output', '/options', '/forces/drag/spaceWeather']) {
    if (Object.keys(read(request, pointer) ?? {filled: true}).length === 0) {
      write(request, pointer);
    }
  }
}

function textInput(field, value, changed) {
  const input = el(field.rows ? 'textarea' : 'input', {
    rows: field.rows,
    placeholder: field.placeholder,
    spellcheck: 'false',
    autocomplete: 'off',
    oninput: ({target}) => changed(target.value.trim() === '' ? field.blank : field.parse(target.value)),
  });
  input.value = Array.isArray(value) ? value.join(', ') : (value ?? '');
  return input;
}

/** A value that is not among the options is added to them, so that the form never shows what the request does not say. */
function select(field, value, changed) {
  const same = option => lower(option ?? false) === lower(value ?? false);
  const options = value == null || field.options.some(same) ? field.options : [...field.options, value];
  const label = option => (typeof option === 'boolean' ? (option ? 'on' : 'off') : String(option ?? field.placeholder));
  return el(
    'select',
    {onchange: ({target}) => changed(options[target.selectedIndex])},
    options.map(option => el('option', {selected: same(option)}, label(option))),
  );
}

/** Puts a fault under a field, or with null takes it away. */
function setFault(fieldElement, detail) {
  fill(fieldElement.querySelector('.fault'), detail);
  fieldElement.querySelector('[aria-describedby]').ariaInvalid = detail ? 'true' : null;
}

/** @param on edited() for a change of a value, and reshaped(id to focus) for one that changes the form's fields */
function renderField(field, draft, on) {
  if (field.remark) {
    return el('p', {class: 'field wide hint'}, field.remark);
  }
  const request = field.owner ?? orbitRequest(draft);
  const id = field.name ?? field.pointer.slice(1).replaceAll('/', '-');
  const schema = () => (field.pointer ? schemaAt(draft.kind, field.pointer) : undefined);
  const change = value => {
    (field.apply ?? (chosen => write(request, field.pointer, chosen)))(value);
    dropEmpty(request);
  };
  const pressed = () => {
    field.press();
    on.reshaped(field.thenFocus ?? id);
  };
  const chosen = value => {
    change(value);
    on.reshaped(id);
  };
  const typed = value => {
    change(value);
    setFault(element, rangeFault(schema(), value));
    on.edited();
  };
  const control = field.press
    ? button(field.label, pressed, {'aria-label': field.heading && `${field.label} ${lower(field.heading)}`})
    : field.options
      ? select(field, field.value ?? read(request, field.pointer), chosen)
      : textInput(field, read(request, field.pointer), typed);
  control.id = id;
  control.setAttribute('aria-describedby', `${id}-fault`);
  const element = el(
    'div',
    {
      class: `field ${field.heading ? 'item' : field.press ? 'action' : ''} ${field.style ?? ''}`,
      'data-pointer': field.pointer,
      onpointerenter: () => {
        element.title = field.title ?? schema()?.description ?? '';
      },
    },
    field.press ? field.heading && el('h3', {}, field.heading) : el('label', {for: id}, field.label),
    control,
    el('span', {class: 'fault', id: `${id}-fault`}),
  );
  return element;
}

/**
 * Fills the element with the form for a draft, {kind, request}, which it edits in place.
 *
 * @param catalogue the methods, as the service describes them
 * @param edited called after each change
 */
export function renderForm(element, draft, catalogue, edited) {
  const reshaped = focusId => {
    renderForm(element, draft, catalogue, edited);
    document.getElementById(focusId)?.focus();
    edited();
  };
  const section = (title, fields) =>
    el(
      'fieldset',
      {},
      el('legend', {}, title),
      fields.filter(Boolean).map(field => renderField(field, draft, {edited, reshaped})),
    );
  fill(
    element,
    Object.entries(fieldsFor(draft, catalogue)).map(
      ([title, fields]) => fields && el('div', {class: 'card'}, section(title, fields)),
    ),
  );
}

/** Shows each error at the field nearest to its pointer, in place of those shown before, and moves to the first. */
export function showFaults(element, errors) {
  const fields = [...element.querySelectorAll('[data-pointer]')];
  const nearest = pointer =>
    fields.find(({dataset}) => dataset.pointer === pointer) ??
    fields.find(({dataset}) => pointer !== '' && dataset.pointer.startsWith(`${pointer}/`)) ??
    fields
      .filter(({dataset}) => pointer.startsWith(`${dataset.pointer}/`))
      .sort((a, b) => b.dataset.pointer.length - a.dataset.pointer.length)[0];
  const placed = errors.map(({pointer, detail}) => ({field: nearest(pointer), detail}));
  for (const field of fields) {
    const details = placed.filter(error => error.field === field).map(({detail}) => detail);
    setFault(field, details.join(' ') || null);
  }
  element.querySelector('[aria-invalid="true"]')?.focus();
}
