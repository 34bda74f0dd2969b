package dev.apsis.engine.event;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.engine.orbit.Vec3;
import java.util.LinkedHashMap;
import java.util.Map;

/** An object as a station sees it. Its methods answer for the last look. */
final class LineOfSight {
    private final Environment.EarthRotation rotation;
    private final Vec3 place;
    private final Vec3 zenith;
    private final Vec3 north;
    private final Vec3 east;
    private final double[] m = new double[9];
    private final double[] spin = new double[3];

    private double time = Double.NaN;

    // From the station to the object, in ITRF.
    private double x;
    private double y;
    private double z;
    private double range;
    private double sine;
    private double sineRate;
    private double turnRate;

    LineOfSight(Station station, Environment.EarthRotation rotation) {
        this.rotation = rotation;
        place = station.position();
        zenith = station.zenith();
        north = station.north();
        east = station.east();
    }

    void look(double t, double[] s) {
        if (t != time) {
            rotation.matrixAt(t, m);
            rotation.spinAt(t, spin);
            time = t;
        }
        x = m[0] * s[0] + m[1] * s[1] + m[2] * s[2] - place.x();
        y = m[3] * s[0] + m[4] * s[1] + m[5] * s[2] - place.y();
        z = m[6] * s[0] + m[7] * s[1] + m[8] * s[2] - place.z();
        // w is the velocity over the turning ground, first on inertial axes and then in ITRF.
        double wx = s[3] - (spin[1] * s[2] - spin[2] * s[1]);
        double wy = s[4] - (spin[2] * s[0] - spin[0] * s[2]);
        double wz = s[5] - (spin[0] * s[1] - spin[1] * s[0]);
        double vx = m[0] * wx + m[1] * wy + m[2] * wz;
        double vy = m[3] * wx + m[4] * wy + m[5] * wz;
        double vz = m[6] * wx + m[7] * wy + m[8] * wz;
        range = Math.sqrt(x * x + y * y + z * z);
        double perRange = 1 / range;
        sine = (x * zenith.x() + y * zenith.y() + z * zenith.z()) * perRange;
        double rangeRate = (x * vx + y * vy + z * vz) * perRange;
        sineRate = (vx * zenith.x() + vy * zenith.y() + vz * zenith.z() - sine * rangeRate) * perRange;
        turnRate = Math.sqrt(wx * wx + wy * wy + wz * wz) * perRange + Constants.EARTH_RATE_RAD_S;
    }

    /** Of the elevation. */
    double sine() {
        return sine;
    }

    /** The change of {@link #sine} in each second. */
    double sineRate() {
        return sineRate;
    }

    /** The fastest that the line can turn, in rad/s. */
    double turnRate() {
        return turnRate;
    }

    Map<String, Double> details() {
        Vec3 line = new Vec3(x, y, z);
        double toEast = line.dot(east);
        double toNorth = line.dot(north);
        Map<String, Double> details = new LinkedHashMap<>();
        details.put("elevationDeg", Math.toDegrees(Math.atan2(line.dot(zenith), Math.hypot(toEast, toNorth))));
        details.put("azimuthDeg", (Math.toDegrees(Math.atan2(toEast, toNorth)) + 360) % 360);
        details.put("rangeKm", range);
        return details;
    }
}
