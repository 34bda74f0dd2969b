package dev.apsis.formats.output;

import dev.apsis.engine.event.Station;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The station from which a view is taken, in WGS84 coordinates. */
public record Observer(double latitudeDeg, double longitudeDeg, double heightM) {
    /** The deepest trench, and the edge of space. */
    private static final int LOWEST_M = -12_000;

    private static final int HIGHEST_M = 100_000;

    /** A plus sign arrives as a space unless the caller has escaped it. */
    private static final String NUMBER = " *([+-]?(?:\\d{1,9}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][+-]?\\d{1,2})?) *";

    private static final Pattern TEXT = Pattern.compile(NUMBER + "," + NUMBER + "(?:," + NUMBER + ")?");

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

    /**
     * The height is 0 if it is left out, as it is for a pass.
     *
     * @throws IllegalArgumentException with a message for the user
     */
    public static Observer parse(String text) {
        Matcher parts = TEXT.matcher(text);
        if (!parts.matches()) {
            throw new IllegalArgumentException(
                    "A station is LAT,LON,HEIGHT_M in degrees and metres, such as 78.2,15.4,500.");
        }
        return new Observer(
                Double.parseDouble(parts.group(1)),
                Double.parseDouble(parts.group(2)),
                parts.group(3) == null ? 0 : Double.parseDouble(parts.group(3)));
    }

    Station station() {
        return new Station(Math.toRadians(latitudeDeg), Math.toRadians(longitudeDeg), heightM / 1000);
    }
}
