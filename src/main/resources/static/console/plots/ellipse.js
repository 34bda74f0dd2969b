// Projects a cloud of states, and a covariance, on the axes of an orbit.
import {combine, cross, dot, norm} from './conic.js';

const ELLIPSE_POINTS = 120;

const unit = vector => vector.map(x => x / norm(vector));

/** The radial, along-track and cross-track unit vectors of a state whose frame turns about z at the rate spin, rad/s. */
export function rtnAxes({position, velocity}, spin = 0) {
  const radial = unit(position);
  const normal = unit(cross(position, combine(1, velocity, spin, [-position[1], position[0], 0])));
  return [radial, cross(normal, radial), normal];
}

/** The covariance of the position's components along two unit vectors, as [xx, xy, yy]. */
export function project(matrix, u, v) {
  const form = (a, b) =>
    dot(
      a,
      matrix.slice(0, 3).map(row => dot(row, b)),
    );
  return [form(u, u), form(u, v), form(v, v)];
}

/** The points that lie so many sigmas from the origin: a circle, mapped by the covariance's Cholesky factor. */
export function ellipse([xx, xy, yy], sigmas) {
  const a = Math.sqrt(xx);
  const b = a > 0 ? xy / a : 0;
  const c = Math.sqrt(Math.max(0, yy - b * b));
  return Array.from({length: ELLIPSE_POINTS + 1}, (_, i) => {
    const angle = (2 * Math.PI * i) / ELLIPSE_POINTS;
    return [sigmas * a * Math.cos(angle), sigmas * (b * Math.cos(angle) + c * Math.sin(angle))];
  });
}
