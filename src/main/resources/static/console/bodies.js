// The bodies that orbits are followed about, with their frames.
import {AU_KM} from './units.js';

/** WGS84's ellipsoid, and the rate of rotation in rad/s. */
export const EARTH = {radiusKm: 6378.137, flattening: 1 / 298.257223563, spin: 7.292115e-5};

export const UNITS = ['km', 'm', 'au'];
export const KM_PER_UNIT = {km: 1, m: 1e-3, au: AU_KM};
export const BODY_NAMES = 'moon earth sun mercury venus mars jupiter saturn uranus neptune pluto'.split(' ');

const EARTH_FRAMES = ['GCRF', 'EME2000', 'TEME', 'ITRF', 'TOD', 'MOD'];
const SUN_FRAMES = ['ICRF', 'ECLIPJ2000'];

/** An orbit given about the solar system's barycentre is followed about the Sun. */
export function aboutSun(center) {
  return ['sun', 'ssb'].includes(String(center).toLowerCase());
}

export function framesAbout(center) {
  return aboutSun(center) ? SUN_FRAMES : EARTH_FRAMES;
}

/** The body to draw at the middle of an orbit, with its mu in km³/s² and the unit that suits its distances. */
export function centralBody(center) {
  return aboutSun(center)
    ? {radiusKm: 695700, mu: 1.3271244e11, unit: {name: 'au', km: AU_KM}, sun: true}
    : {radiusKm: EARTH.radiusKm, mu: 398600.4415, unit: {name: 'km', km: 1}};
}

export function speedUnit(units) {
  return units === 'au' ? 'au/day' : `${units}/s`;
}

/** A body as a sentence names it: "the Moon", "Mars". */
export function bodyInWords(name) {
  if (name === 'ssb') {
    return "the solar system's barycentre";
  }
  const proper = name[0].toUpperCase() + name.slice(1);
  return ['earth', 'moon', 'sun'].includes(name) ? `the ${proper}` : proper;
}
