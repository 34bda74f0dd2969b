package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Wgs84;
import dev.apsis.environment.frames.Frame;
import java.util.List;

/** The point of the WGS84 ellipsoid beneath the object, and the height above it. Longitudes run from -180 to 180. */
final class GeodeticView implements RowView {
    private static final double A = Wgs84.EQUATORIAL_RADIUS_KM;
    private static final double B = Wgs84.POLAR_RADIUS_KM;
    private static final double FOCUS_SQUARED = A * A - B * B;

    /** Three rounds of Bowring's iteration give the latitude to rounding everywhere outside the Earth's core. */
    private static final int ROUNDS = 3;

    private final Presentation presentation;
    private final Coordinates earthFixed;

    GeodeticView(Presentation job, Interval interval) {
        presentation = job.about(Origin.EARTH).with(Frame.ITRF, Units.KM);
        earthFixed = new Coordinates(presentation, interval);
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.plain("latitudeDeg", "latitude_deg"),
                Column.plain("longitudeDeg", "longitude_deg"),
                Column.plain("altitudeKm", "altitude_km"));
    }

    @Override
    public void convert(double seconds, double[] row) {
        earthFixed.show(seconds, row, 0);
        double rho = Math.sqrt(row[0] * row[0] + row[1] * row[1]);
        double z = row[2];
        row[1] = Math.toDegrees(Math.atan2(row[1], row[0]));
        row[0] = Math.toDegrees(latitude(rho, z));
        row[2] = Wgs84.altitude(rho, z);
    }

    /** (c, s) points along the reduced latitude, and (nRho, nZ) along the ellipsoid's normal. */
    private static double latitude(double rho, double z) {
        double nRho = rho;
        double nZ = z;
        double c = B * rho;
        double s = A * z;
        for (int round = 0; round < ROUNDS && c * c + s * s > 0; round++) {
            double scale = 1 / Math.sqrt(c * c + s * s);
            c *= scale;
            s *= scale;
            nRho = Math.max(0, rho - FOCUS_SQUARED / A * c * c * c);
            nZ = z + FOCUS_SQUARED / B * s * s * s;
            c = A * nRho;
            s = B * nZ;
        }
        return Math.atan2(nZ, nRho);
    }
}
