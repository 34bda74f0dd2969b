// The orbit in an orthographic view that can be turned, with the central body to scale.
import {combine, cross, dot, norm} from './conic.js';
import {button, colour, context2d, el, onResize} from '../dom.js';
import {number} from '../units.js';
import {drawMark} from './marks.js';

const KEYS = {
  ArrowLeft: {turn: 0.1},
  ArrowRight: {turn: -0.1},
  ArrowUp: {tilt: -0.1},
  ArrowDown: {tilt: 0.1},
  '+': {zoom: 1.3},
  '=': {zoom: 1.3},
  '-': {zoom: 1 / 1.3},
};

/**
 * @param scene paths (lists of {position} in km), dots, first and last (rows), body ({radiusKm, sun}), unit
 *     ({name, km}), rings (circles of reference, as paths), burns (paths under thrust) and marks ({position, style})
 */
export function orbitView(scene, signal) {
  const canvas = el('canvas', {
    class: 'orbit',
    id: 'orbit',
    tabindex: 0,
    role: 'img',
    'aria-label': 'The orbit. The arrow keys turn it, and plus and minus zoom.',
  });
  const points = [...scene.paths.flat(), ...scene.dots].map(point => point.position);
  const home = openingView(scene, points);
  let view = {...home};
  let frame;

  const redraw = () => {
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(() => draw(canvas, scene, view));
  };
  const move = ({turn = 0, tilt = 0, zoom = 1}) => {
    view.azimuth += turn;
    view.elevation = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, view.elevation + tilt));
    view.zoom = Math.max(0.2, Math.min(1e4, view.zoom * zoom));
    redraw();
  };

  let grip;
  canvas.addEventListener('pointerdown', event => {
    canvas.setPointerCapture(event.pointerId);
    grip = event;
  });
  canvas.addEventListener('pointermove', event => {
    if (canvas.hasPointerCapture(event.pointerId)) {
      move({turn: (grip.clientX - event.clientX) / 120, tilt: (event.clientY - grip.clientY) / 120});
      grip = event;
    }
  });
  canvas.addEventListener('keydown', event => {
    if (KEYS[event.key] && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      move(KEYS[event.key]);
    }
  });
  onResize(canvas, signal, () => draw(canvas, scene, view));

  const reset = () => {
    view = {...home};
    redraw();
  };
  const controls = el(
    'div',
    {class: 'actions'},
    button('+', () => move(KEYS['+']), {'aria-label': 'Zoom in'}),
    button('−', () => move(KEYS['-']), {'aria-label': 'Zoom out'}),
    button('Reset', reset),
  );
  return {canvas, controls};
}

/** Looks at the first orbit from well off its plane, aimed between the body and the middle of the motion. */
function openingView({first, body}, points) {
  const h = cross(first.position, first.velocity);
  const [x, y] = h[2] < 0 ? [-h[0], -h[1]] : h;
  const middle = [0, 1, 2].map(
    axis =>
      (points.reduce((least, p) => Math.min(least, p[axis]), -body.radiusKm) +
        points.reduce((most, p) => Math.max(most, p[axis]), body.radiusKm)) /
      2,
  );
  const reach = points.reduce(
    (most, p) => Math.max(most, norm(combine(1, p, -1, middle))),
    body.radiusKm + norm(middle),
  );
  return {azimuth: Math.atan2(y, x) + 0.6, elevation: 0.6, zoom: 1, middle, reach};
}

function draw(canvas, scene, {azimuth, elevation, zoom, middle, reach}) {
  const g = context2d(canvas);
  const [width, height] = [canvas.clientWidth, canvas.clientHeight];
  const scale = (zoom * 0.46 * Math.min(width, height)) / reach;
  const eye = [Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)];
  const right = [-Math.sin(azimuth), Math.cos(azimuth), 0];
  const up = cross(eye, right);
  // Zooming in closes on the body.
  const aim = scale / Math.max(1, zoom * zoom);
  const origin = [width / 2 - aim * dot(middle, right), height / 2 + aim * dot(middle, up)];
  const project = p => [origin[0] + scale * dot(p, right), origin[1] - scale * dot(p, up)];
  const radius = scene.body.radiusKm;
  const hidden = p => dot(p, eye) < 0 && dot(p, p) - dot(p, eye) ** 2 < radius * radius;

  const stroke = (paths, style, lineWidth, alpha, shown) => {
    Object.assign(g, {strokeStyle: colour(style), lineWidth, globalAlpha: alpha});
    // Short strokes, so that the lines add up where they cross.
    for (const path of paths) {
      for (let from = 0; from < path.length - 1; from += 60) {
        g.beginPath();
        let pen = false;
        for (const {position} of path.slice(from, from + 61)) {
          const visible = shown(position);
          g[pen && visible ? 'lineTo' : 'moveTo'](...project(position));
          pen = visible;
        }
        g.stroke();
      }
    }
    g.globalAlpha = 1;
  };
  const disc = (p, size, style) => {
    g.fillStyle = style;
    g.beginPath();
    g.arc(...project(p), size, 0, 2 * Math.PI);
    g.fill();
  };

  const crowded = scene.paths.reduce((sum, path) => sum + path.length, 0) > 3000;
  const orbit = shown => stroke(scene.paths, 'series-1', crowded ? 0.8 : 1.6, crowded ? 0.45 : 1, shown);
  stroke(scene.rings, 'muted', 1, 0.6, () => true);
  // All of it goes under the body, and what is not behind the body goes over it again.
  orbit(() => true);
  if (scene.body.sun) {
    disc([0, 0, 0], Math.max(radius * scale, 2), colour('sun'));
    g.globalAlpha = 0.3;
    disc([0, 0, 0], radius * scale + 6, colour('sun'));
    g.globalAlpha = 1;
  } else {
    const size = Math.max(radius * scale, 0.75);
    const light = g.createRadialGradient(origin[0] - size / 3, origin[1] - size / 3, size / 10, ...origin, size);
    light.addColorStop(0, colour('earth-lit'));
    light.addColorStop(1, colour('earth-dark'));
    disc([0, 0, 0], size, light);
    stroke(graticule(radius), 'card', 0.7, 0.35, p => dot(p, eye) > 0);
  }
  g.save();
  g.beginPath();
  g.arc(...origin, radius * scale + 0.5, 0, 2 * Math.PI);
  g.clip();
  stroke(scene.paths, 'track', crowded ? 0.8 : 1.6, crowded ? 0.6 : 1, p => dot(p, eye) >= 0);
  g.restore();

  stroke(scene.burns, 'series-4', crowded ? 1 : 3, crowded ? 0.6 : 1, p => !hidden(p));
  const dotColour = colour('series-2');
  scene.dots.filter(({position}) => !hidden(position)).forEach(({position}) => disc(position, 1.1, dotColour));
  scene.marks
    .filter(({position}) => !hidden(position))
    .forEach(({position, style}) => drawMark(g, project(position), style));
  for (const [row, style] of [
    [scene.first, 'series-3'],
    [scene.last, 'series-7'],
  ]) {
    g.globalAlpha = hidden(row.position) ? 0.35 : 1;
    disc(row.position, 6, colour('card'));
    disc(row.position, 4.5, colour(style));
  }
  g.globalAlpha = 1;
  drawAxes(g, [width - 36, height - 32], right, up);
  drawScaleBar(g, height - 12, scale * scene.unit.km, scene.unit.name);
}

/** A circle about the origin in the plane of two unit vectors, shifted along a third. */
export function circle(radius, u, v, shift = [0, 0, 0]) {
  return Array.from({length: 121}, (_, i) => {
    const angle = (i * Math.PI) / 60;
    return {position: combine(1, combine(radius * Math.cos(angle), u, radius * Math.sin(angle), v), 1, shift)};
  });
}

function graticule(radius) {
  const angles = degrees => degrees.map(angle => (angle * Math.PI) / 180);
  return [
    ...angles([-60, -30, 0, 30, 60]).map(a =>
      circle(radius * Math.cos(a), [1, 0, 0], [0, 1, 0], [0, 0, radius * Math.sin(a)]),
    ),
    ...angles([0, 30, 60, 90, 120, 150]).map(a => circle(radius, [Math.cos(a), Math.sin(a), 0], [0, 0, 1])),
  ];
}

function drawAxes(g, [x, y], right, up) {
  Object.assign(g, {
    strokeStyle: colour('muted'),
    fillStyle: colour('muted'),
    lineWidth: 1,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  ['x', 'y', 'z'].forEach((name, axis) => {
    g.beginPath();
    g.moveTo(x, y);
    g.lineTo(x + 19 * right[axis], y - 19 * up[axis]);
    g.stroke();
    g.fillText(name, x + 27 * right[axis], y - 27 * up[axis]);
  });
}

function drawScaleBar(g, y, pixelsPerUnit, unit) {
  const decade = 10 ** Math.floor(Math.log10(90 / pixelsPerUnit));
  const length = decade * [5, 2, 1].find(factor => factor === 1 || factor * decade * pixelsPerUnit <= 90);
  Object.assign(g, {textAlign: 'left', textBaseline: 'bottom'});
  g.fillRect(4, y, length * pixelsPerUnit, 2);
  g.fillText(`${number(length)} ${unit}`, 4, y - 3);
}
