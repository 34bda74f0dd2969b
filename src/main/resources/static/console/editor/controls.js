// The kinds of field that the form is made of. These only describe fields; form.js draws them.
import {read, write} from './pointer.js';

/** What is not a number is sent as typed, for the service to take (a duration) or to explain. */
export const numeric = text => (Number.isFinite(Number(text)) ? Number(text) : text);

export const listOf = item => text =>
  text
    .split(/[,\s]+/)
    .filter(Boolean)
    .map(item);

/** Names of values ignore letter case in a request. */
export const lower = value => String(value).toLowerCase();

export const text = (pointer, label, more) => ({pointer, label, parse: String, ...more});
export const number = (pointer, label, more) => ({pointer, label, parse: numeric, ...more});
export const choice = (pointer, label, options, more) => ({pointer, label, options, ...more});

/** On, or else left out of the request. */
export const flag = (pointer, label, more) => choice(pointer, label, [undefined, true], {placeholder: 'off', ...more});

/** A choice that changes the request's shape: it has a value of its own, and is applied by a function. */
export const mode = (name, label, options, value, apply, more) => ({name, label, options, value, apply, ...more});

/** A button that changes the request. With a heading it takes a line, and begins a group of fields. */
export const action = (name, label, press, more) => ({name, label, press, ...more});

/** A sentence among the fields. */
export const remark = sentence => ({remark: sentence});

/** A choice among fields that say the same thing, and the chosen field. It stays in the request as null while empty. */
export function alternatives(request, base, title, labels) {
  const names = Object.keys(labels);
  const parent = read(request, base);
  const name = names.find(key => parent?.[key] != null) ?? names.find(key => parent?.[key] === null) ?? names[0];
  const bare = key => labels[key].replace(/ \(.*/, '');
  const choose = chosen =>
    names.forEach(key => write(request, `${base}/${key}`, bare(key) === chosen ? null : undefined));
  return [
    mode(`${names[0]}-or-other`, title, names.map(bare), bare(name), choose, {style: 'fresh'}),
    number(`${base}/${name}`, labels[name], {blank: null}),
  ];
}

/** A longer list is edited in the JSON, because thousands of fields would stall the page. */
const MAX_ITEMS = 64;

/**
 * The fields of a list that can grow and shrink.
 *
 * @param noun what one item is called
 * @param fresh makes a new item
 * @param fieldsOf gives an item's fields, from the item and its pointer
 */
export function editableList(request, key, noun, fresh, fieldsOf) {
  const items = Array.isArray(request[key]) ? request[key] : [];
  const remove = index => {
    items.splice(index, 1);
    request[key] = items.length > 0 ? items : undefined;
  };
  const add = () => {
    request[key] = [...items, fresh(items)];
  };
  return [
    ...items.slice(0, MAX_ITEMS).flatMap((item, index) => [
      action(`${key}-${index}-remove`, 'Remove', () => remove(index), {
        heading: `${noun} ${index + 1}`,
        pointer: `/${key}/${index}`,
        thenFocus: `${key}-add`,
      }),
      ...(item?.constructor === Object ? fieldsOf(item, `/${key}/${index}`) : []),
    ]),
    items.length > MAX_ITEMS && remark(`The other ${items.length - MAX_ITEMS} are in the JSON.`),
    action(`${key}-add`, `Add ${/^[AEIOU]/.test(noun) ? 'an' : 'a'} ${lower(noun)}`, add, {
      pointer: `/${key}`,
      style: 'wide',
    }),
  ];
}
