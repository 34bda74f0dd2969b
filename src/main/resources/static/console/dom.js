// Page elements. Text only ever enters the page as text nodes, so that what users write is never markup.

/** An element. Attributes named on... are listeners; null or false attributes and children are left out. */
export function el(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith('on')) {
      element.addEventListener(name.slice(2), value);
    } else if (value != null && value !== false) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(element, children);
}

/** Replaces an element's children. */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(child => child != null && child !== false));
  return element;
}

export function card(title, ...children) {
  return el('section', {class: 'card'}, el('h2', {}, title), children);
}

export function hint(...children) {
  return el('p', {class: 'hint'}, children);
}

export function button(label, onclick, attributes = {}) {
  return el('button', {type: 'button', onclick, ...attributes}, label);
}

export function badge(status) {
  return el('span', {class: `badge ${status}`}, status);
}

export function warnings(list = []) {
  return list.map(({code, message}) => el('p', {class: 'notice warning'}, el('strong', {}, code), ' ', message));
}

/** The entries of a file or a batch that the service left out, each {pointer, detail}. */
export function skippedEntries(list = []) {
  const title = `${list.length} ${list.length === 1 ? 'entry was' : 'entries were'} skipped`;
  return (
    list.length > 0 &&
    el(
      'details',
      {class: 'notice warning skipped', open: list.length <= 5},
      el('summary', {}, el('strong', {}, title)),
      el(
        'ul',
        {},
        list.map(({pointer, detail}) => el('li', {}, el('code', {}, pointer), ' ', detail)),
      ),
    )
  );
}

/** A problem document, or any error. */
export function problem(error) {
  const {title = 'Error', detail = error.message, errors = []} = error.problem ?? error;
  return el(
    'div',
    {class: 'notice error', role: 'alert'},
    el('strong', {}, title),
    ' ',
    errors.length < 2
      ? detail
      : el(
          'ul',
          {},
          errors.slice(0, 20).map(fault => el('li', {}, el('code', {}, fault.pointer), ' ', fault.detail)),
        ),
    errors.length > 20 && `and ${errors.length - 20} more`,
  );
}

/** Headline figures, each {label, value, note, tone}. */
export function figures(list) {
  return el(
    'dl',
    {class: 'figures'},
    list.map(({label, value, note, tone = ''}) =>
      el(
        'div',
        {class: 'card'},
        el('dt', {}, label),
        el('dd', {class: `value ${tone}`}, value),
        el('dd', {class: 'hint'}, note),
      ),
    ),
  );
}

/** Pairs of a name and a value. */
export function facts(pairs) {
  return el(
    'dl',
    {class: 'facts'},
    pairs.map(([name, value]) => [el('dt', {}, name), el('dd', {}, value)]),
  );
}

/** A table that scrolls sideways when narrow. Each column is [title, class]. */
export function table(label, columns, body) {
  return el(
    'div',
    {class: 'scroll', tabindex: 0, role: 'region', 'aria-label': label},
    el(
      'table',
      {class: 'grid'},
      el(
        'thead',
        {},
        el(
          'tr',
          {},
          columns.map(([title, style]) => el('th', {scope: 'col', class: style}, title)),
        ),
      ),
      body,
    ),
  );
}

/** A table that shows its items a page at a time. Each column is [title, class, the cell of an item]. */
export function pagedTable(label, columns, items, pageSize = 12) {
  const body = el('tbody');
  const place = hint();
  let first = 0;
  const turn = by => {
    first += by * pageSize;
    const page = items.slice(first, first + pageSize);
    const row = item =>
      el(
        'tr',
        {},
        columns.map(([, style, cell]) => el('td', {class: style}, cell(item))),
      );
    fill(body, page.map(row));
    fill(place, `${first + 1} to ${first + page.length} of ${items.length.toLocaleString('en-US')}`);
    previous.disabled = first === 0;
    next.disabled = first + pageSize >= items.length;
  };
  const previous = button('Previous', () => turn(-1));
  const next = button('Next', () => turn(1));
  turn(0);
  return el(
    'div',
    {class: 'stack'},
    table(label, columns, body),
    items.length > pageSize && el('div', {class: 'actions'}, previous, next, place),
  );
}

/** A control with its label. */
export function labelled(label, control) {
  return el('div', {class: 'field'}, el('label', {for: control.id}, label), control);
}

export function swatch(tint) {
  const element = el('span', {class: 'swatch'});
  element.style.background = tint;
  return element;
}

/** A button that copies text. Browsers allow that on secure origins only; elsewhere the text is offered in a prompt. */
export function copyButton(label, text) {
  const control = button(label, async () => {
    try {
      await navigator.clipboard.writeText(text());
      control.textContent = 'Copied';
      setTimeout(() => {
        control.textContent = label;
      }, 1500);
    } catch {
      prompt(label, text());
    }
  });
  return control;
}

/** A colour of the current theme. */
export function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/** Draws now and whenever the element's size changes, until the signal aborts. */
export function onResize(element, signal, draw) {
  let frame;
  const observer = new ResizeObserver(() => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => element.isConnected && draw());
  });
  observer.observe(element);
  signal.addEventListener('abort', () => observer.disconnect());
}

/** A cleared context for a canvas, in CSS pixels and sharp on dense screens. */
export function context2d(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const context = canvas.getContext('2d');
  context.scale(devicePixelRatio, devicePixelRatio);
  context.font = '12px system-ui, sans-serif';
  context.lineJoin = 'round';
  return context;
}
