package dev.apsis.formats.output;

import dev.apsis.engine.event.Station;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.Frame;
import java.util.List;

/** Where a station must point, geometrically: without refraction or light time. Azimuth runs from north through east. */
final class TopocentricView implements RowView {
    private final Presentation presentation;
    private final Coordinates earthFixed;
    private final Vec3 station;
    private final Vec3 zenith;
    private final Vec3 east;
    private final Vec3 north;

    TopocentricView(Presentation job, Interval interval, Observer observer) {
        presentation = job.about(Origin.EARTH).with(Frame.ITRF, Units.KM);
        earthFixed = new Coordinates(presentation, interval);
        Station site = observer.station();
        station = site.position();
        zenith = site.zenith();
        east = site.east();
        north = site.north();
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Column> columns() {
        return List.of(
                Column.plain("azimuthDeg", "azimuth_deg"),
                Column.plain("elevationDeg", "elevation_deg"),
                Column.plain("rangeKm", "range_km"),
                Column.plain("rangeRateKmS", "range_rate_km_s"));
    }

    @Override
    public void convert(double seconds, double[] row) {
        earthFixed.show(seconds, row, 0);
        Vec3 sight = Vec3.of(row, 0).minus(station);
        Vec3 velocity = Vec3.of(row, 3);
        double range = sight.norm();
        row[0] = Degrees.inCircle(Math.atan2(sight.dot(east), sight.dot(north)));
        row[1] = Degrees.aboveHorizon(sight.dot(east), sight.dot(north), sight.dot(zenith));
        row[2] = range;
        row[3] = range > 0 ? sight.dot(velocity) / range : velocity.norm();
    }
}
