package dev.apsis.engine.event;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.orbit.Wgs84;

/** A place on the ground, by its geodetic coordinates on WGS84. Its vectors are in ITRF. */
public record Station(double latitudeRad, double longitudeRad, double heightKm) {
    public Vec3 position() {
        double a = Wgs84.EQUATORIAL_RADIUS_KM;
        double b = Wgs84.POLAR_RADIUS_KM;
        Vec3 up = zenith();
        double scale = 1 / Math.hypot(a * Math.cos(latitudeRad), b * Math.sin(latitudeRad));
        return new Vec3(a * a * up.x(), a * a * up.y(), b * b * up.z())
                .times(scale)
                .plus(up.times(heightKm));
    }

    public Vec3 zenith() {
        double cos = Math.cos(latitudeRad);
        return new Vec3(cos * Math.cos(longitudeRad), cos * Math.sin(longitudeRad), Math.sin(latitudeRad));
    }

    public Vec3 east() {
        return new Vec3(-Math.sin(longitudeRad), Math.cos(longitudeRad), 0);
    }

    public Vec3 north() {
        return zenith().cross(east());
    }
}
