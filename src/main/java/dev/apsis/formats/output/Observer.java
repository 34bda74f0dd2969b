package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Vec3;
import dev.apsis.engine.orbit.Wgs84;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The station from which a view is taken, in WGS84 coordinates. */
public record Observer(double latitudeDeg, double longitudeDeg, double heightM) {
    /** The deepest trench, and the edge of space. */
    private static final int LOWEST_M = -12_000;

    private static final int HIGHEST_M = 100_000;

    /** A plus sign arrives as a space unless the caller has escaped it. */
    private static final String NUMBER = " *([+-]?(?:\\d{1,9}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?) *";

    private static final Pattern TEXT = Pattern.compile(NUMBER + "," + NUMBER + "," + NUMBER);

    public Observer {
        if (!(Math.abs(latitudeDeg) <= 90)) {
            throw new IllegalArgumentException("The latitude, which comes first, must be from -90 to 90 degrees.");
        }
        if (!(longitudeDeg >= -180 && longitudeDeg <= 360)) {
            throw new IllegalArgumentException("The longitude must be from -180 to 360 degrees, east positive.");
        }
        if (!(heightM >= LOWEST_M && heightM <= HIGHEST_M)) {
            throw new IllegalArgumentException("The height must be from " + LOWEST_M + " to " + HIGHEST_M + " metres.");
        }
    }

    /** @throws IllegalArgumentException with a message for the user */
    public static Observer parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "A station is LAT,LON,HEIGHT_M in degrees and metres, such as 78.2,15.4,500.");
        }
        return new Observer(
                Double.parseDouble(parts.group(1)),
                Double.parseDouble(parts.group(2)),
                Double.parseDouble(parts.group(3)));
    }

    /** In ITRF and km. */
    Vec3 position() {
        double a = Wgs84.EQUATORIAL_RADIUS_KM;
        double b = Wgs84.POLAR_RADIUS_KM;
        Vec3 up = zenith();
        // The point of the ellipsoid whose normal is up.
        Vec3 stretched = new Vec3(a * a * up.x(), a * a * up.y(), b * b * up.z());
        return stretched.times(1 / Math.sqrt(stretched.dot(up))).plus(up.times(heightM / 1000));
    }

    Vec3 zenith() {
        double latitude = Math.toRadians(latitudeDeg);
        double longitude = Math.toRadians(longitudeDeg);
        return new Vec3(
                Math.cos(latitude) * Math.cos(longitude), Math.cos(latitude) * Math.sin(longitude), Math.sin(latitude));
    }

    Vec3 east() {
        double longitude = Math.toRadians(longitudeDeg);
        return new Vec3(-Math.sin(longitude), Math.cos(longitude), 0);
    }
}
