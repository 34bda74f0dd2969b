package dev.apsis.formats.output;

import dev.apsis.engine.orbit.Conic;
import dev.apsis.engine.orbit.Elements;
import dev.apsis.engine.orbit.State;
import java.util.List;

/** Osculating elements. A parabola has no semi-major axis and no mean anomaly. */
final class KeplerianView implements RowView {
    /** The relative rounding of the energy's two terms: some twenty units in the last place. */
    private static final double ENERGY_ROUNDING = 4e-15;

    private final Presentation presentation;
    private final Coordinates coordinates;
    private final double mu;

    KeplerianView(Presentation presentation, Interval interval) {
        this.presentation = presentation;
        coordinates = new Coordinates(presentation, interval);
        mu = presentation.translated()
                ? new SolarSystem(presentation, interval).mu(presentation.origin())
                : presentation.mu();
    }

    @Override
    public Presentation presentation() {
        return presentation;
    }

    @Override
    public List<Column> columns() {
        String length = presentation.units().label();
        return List.of(
                new Column("elements", "semiMajorAxis", "a_" + length),
                new Column("elements", "periapsisDistance", "q_" + length),
                new Column("elements", "eccentricity", "e"),
                new Column("elements", "inclinationDeg", "i_deg"),
                new Column("elements", "raanDeg", "raan_deg"),
                new Column("elements", "argPeriapsisDeg", "argp_deg"),
                new Column("elements", "trueAnomalyDeg", "true_anomaly_deg"),
                new Column("elements", "meanAnomalyDeg", "mean_anomaly_deg"));
    }

    @Override
    public boolean hasGaps() {
        return true;
    }

    @Override
    public void convert(double seconds, double[] row) {
        coordinates.show(seconds, row, 0);
        Units units = presentation.units();
        State state = State.of(row);
        Conic conic = new Conic(state, mu);
        Elements elements = Elements.of(state, mu);
        // An energy lost in the rounding of its two terms has no sign, and gives no size.
        boolean parabola =
                Math.abs(conic.beta()) <= ENERGY_ROUNDING * state.velocity().dot(state.velocity());
        row[0] = parabola ? Double.NaN : units.fromKm(mu / conic.beta());
        row[1] = units.fromKm(elements.periapsisDistance());
        row[2] = elements.eccentricity();
        row[3] = Math.toDegrees(elements.inclination());
        row[4] = Degrees.inCircle(elements.raan());
        row[5] = Degrees.inCircle(elements.argPeriapsis());
        row[6] = Degrees.inCircle(elements.trueAnomaly());
        row[7] = parabola ? Double.NaN : meanAnomalyDeg(conic, elements);
    }

    /** Towards e = 1, and on a radial trajectory, the true anomaly no longer tells the time; the conic still does. */
    private static double meanAnomalyDeg(Conic conic, Elements elements) {
        if (elements.eccentricity() < 0.5) {
            return Degrees.inCircle(elements.meanAnomaly());
        }
        double beta = Math.abs(conic.beta());
        double anomaly = beta * Math.sqrt(beta) / conic.mu() * conic.timeSincePeriapsis();
        return conic.bound() ? Degrees.inCircle(anomaly) : Math.toDegrees(anomaly);
    }
}
