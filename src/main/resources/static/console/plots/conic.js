// Fills the gaps between the rows of an ephemeris, for drawing. A straight line between far rows would be a false
// shape, so a gap is bridged by the two-body orbits through its ends, or else left open.

export const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const norm = a => Math.hypot(a[0], a[1], a[2]);
export const cross = (a, b) => [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
export const combine = (p, a, q, b) => a.map((x, i) => p * x + q * b[i]);

/** How far the two-body orbit may miss the next row, as a part of the radius, and still stand for the motion. */
const TRUSTED_MISS = 0.03;

/** The longest chord of a drawn path, as a part of the radius. */
const CHORD = 0.05;

/** Twice the binding energy, mu / a. */
function beta({position, velocity}, mu) {
  return (2 * mu) / norm(position) - dot(velocity, velocity);
}

/** In seconds; infinite unless the orbit is bound. */
export function period(state, mu) {
  const b = beta(state, mu);
  return b > 0 ? (2 * Math.PI * mu) / b ** 1.5 : Infinity;
}

/** Stumpff's G1, G2 and G3 at the universal anomaly s. */
function stumpff(b, s) {
  const z = b * s * s;
  const y = Math.sqrt(Math.abs(z));
  const [c2, c3] =
    y < 0.01
      ? [1 / 2 - z / 24, 1 / 6 - z / 120]
      : z > 0
        ? [(1 - Math.cos(y)) / z, (1 - Math.sin(y) / y) / z]
        : [(1 - Math.cosh(y)) / z, (1 - Math.sinh(y) / y) / z];
  return [s * (1 - z * c3), s * s * c2, s * s * s * c3];
}

/** The two-body position, dt seconds after a state. */
export function positionAfter(state, dt, mu) {
  const r0 = norm(state.position);
  const eta = dot(state.position, state.velocity);
  const b = beta(state, mu);
  let [low, high] = dt > 0 ? [0, Infinity] : [-Infinity, 0];
  let s = Math.sign(dt) * Math.min(Math.abs(dt) / r0, 3 / Math.sqrt(Math.abs(b)));
  let g = stumpff(b, s);
  // Newton's method on Kepler's equation, kept within a bracket.
  for (let i = 0; i < 60; i++) {
    const late = r0 * g[0] + eta * g[1] + mu * g[2] - dt;
    if (Math.abs(late) <= 1e-9 * Math.abs(dt)) {
      break;
    }
    [low, high] = late > 0 ? [low, s] : [s, high];
    const next = s - late / (r0 * (1 - b * g[1]) + eta * g[0] + mu * g[1]);
    s =
      next > low && next < high && Math.abs(next) < 2 * Math.abs(s)
        ? next
        : Number.isFinite(high - low)
          ? (low + high) / 2
          : 2 * s;
    g = stumpff(b, s);
  }
  return combine(1 - (mu * g[1]) / r0, state.position, r0 * g[0] + eta * g[1], state.velocity);
}

/** Adds to the path the points of at(t) after its last one, up to and with the end, as closely as the curve needs. */
function trace(path, at, end, depth = 0) {
  const start = path.at(-1);
  const radius = Math.min(norm(start.position), norm(end.position));
  if (depth < 16 && norm(combine(1, start.position, -1, end.position)) > CHORD * radius) {
    const seconds = (start.seconds + end.seconds) / 2;
    trace(path, at, {seconds, position: at(seconds)}, depth + 1);
    trace(path, at, end, depth + 1);
  } else {
    path.push(end);
  }
}

function traceBetween(path, at, from, to, revolutions) {
  const pieces = Math.max(1, Math.ceil(4 * revolutions));
  for (let i = 1; i <= pieces; i++) {
    const seconds = from + ((to - from) * i) / pieces;
    trace(path, at, {seconds, position: at(seconds)});
  }
}

/** The revolutions between two rows. */
export function revolutionsBetween(a, b, mu) {
  return Math.abs(b.seconds - a.seconds) / Math.min(period(a, mu), period(b, mu));
}

/** The two-body motion through a row whose frame turns at the rate spin: at(seconds), and its period. */
function follow(row, mu, spin) {
  const [x, y] = row.position;
  const inertial = {position: row.position, velocity: combine(1, row.velocity, spin, [-y, x, 0])};
  const at = seconds => {
    const dt = seconds - row.seconds;
    const [px, py, pz] = positionAfter(inertial, dt, mu);
    const [c, s] = [Math.cos(spin * dt), Math.sin(spin * dt)];
    return [c * px + s * py, c * py - s * px, pz];
  };
  return {at, period: period(inertial, mu)};
}

/** The motion between two rows, blended from the orbits through each; null if the first one's misses the second. */
function bridge(a, b, mu, spin) {
  const [forward, backward] = [follow(a, mu, spin), follow(b, mu, spin)];
  const dt = b.seconds - a.seconds;
  const at = t => combine((b.seconds - t) / dt, forward.at(t), (t - a.seconds) / dt, backward.at(t));
  const miss = norm(combine(1, forward.at(b.seconds), -1, b.position));
  return miss < TRUSTED_MISS * norm(b.position) ? {at, period: forward.period} : null;
}

/**
 * The motion through the rows, as unbroken paths of {seconds, position}.
 *
 * @param spin the rate at which the rows' frame turns about its z axis, rad/s
 */
export function paths(rows, mu, spin = 0) {
  const all = [[rows[0]]];
  for (let i = 1; i < rows.length; i++) {
    const [a, b] = [rows[i - 1], rows[i]];
    const motion = bridge(a, b, mu, spin);
    if (motion) {
      const turns = Math.abs(b.seconds - a.seconds) * (1 / motion.period + spin / (2 * Math.PI));
      traceBetween(all.at(-1), motion.at, a.seconds, b.seconds, turns);
    } else {
      all.push([b]);
    }
  }
  return all;
}

/** A function from seconds to the position then, or to null where the rows do not tell it. */
export function locator(rows, mu, spin = 0) {
  const sorted = [...rows].sort((a, b) => a.seconds - b.seconds);
  return seconds => {
    const index = sorted.findLastIndex(row => row.seconds <= seconds);
    const [a, b] = [sorted[index], sorted[index + 1]];
    if (a?.seconds === seconds) {
      return a.position;
    }
    if (!a || !b) {
      return null;
    }
    // An impulse breaks the bridge, but up to the impulse the orbit through the earlier row still holds.
    const coast = follow(a, mu, spin);
    return (bridge(a, b, mu, spin) ?? (seconds - a.seconds < coast.period / 2 ? coast : null))?.at(seconds) ?? null;
  };
}

/** One whole revolution of the osculating orbit through a row. */
export function osculating(row, mu) {
  const path = [row];
  const whole = period(row, mu);
  if (Number.isFinite(whole)) {
    traceBetween(path, t => positionAfter(row, t - row.seconds, mu), row.seconds, row.seconds + whole, 1);
  }
  return path;
}
