package dev.apsis.environment.tides;

import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.SolidTidesField;
import dev.apsis.engine.force.TideSystem;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.frames.EarthAxes;
import dev.apsis.environment.frames.EopHistory;
import dev.apsis.environment.planets.PlanetaryEphemeris;
import dev.apsis.environment.tables.PiecewiseTable;
import dev.apsis.environment.time.Epoch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;

/**
 * The solid tides' harmonics on GCRF axes, in a table that all jobs share. In ITRF they change twice a day. Here they
 * follow the Moon and the Sun, so pieces of one day hold them to 1e-4 of the tide, which is what the pole tide leaves.
 */
public final class TideTable {
    /** Pieces of one day: 11 years. */
    private static final int PIECES = 4096;

    /** Five parallels and nine meridians average the product of two harmonics of degree 4 exactly. */
    private static final int PARALLELS = 5;

    private static final int MERIDIANS = 9;
    private static final List<Node> NODES = nodes();

    /** A point of the quadrature over the sphere, and each harmonic's value there times the point's weight. */
    private record Node(Vec3 direction, double[] weightedHarmonics) {}

    private final PiecewiseTable table;

    /** @param axes the Earth's rotation, with times counted from a given epoch */
    public TideTable(
            PlanetaryEphemeris planets, EopHistory history, Function<Epoch, EarthAxes> axes, TideSystem system) {
        TideCoefficients coefficients = new TideCoefficients(planets, history, system);
        table = new PiecewiseTable(SolidTidesField.TERMS, PiecewiseTable.TERMS, 1, PIECES, (day, seconds, value) -> {
            Epoch instant = PiecewiseTable.instant(day, seconds);
            double[] toEarthFixed = new double[9];
            axes.apply(instant).matrixAt(0, toEarthFixed);
            turnToInertial(coefficients.at(instant, toEarthFixed), toEarthFixed, value);
        });
    }

    /** With times counted from an epoch. */
    public Environment.Tides from(Epoch epoch) {
        PiecewiseTable.View view = table.from(epoch);
        return (t, coefficients) -> {
            double[] piece = view.piece(t);
            double x = view.x(piece, t);
            for (int i = 0; i < SolidTidesField.TERMS; i++) {
                coefficients[i] = PiecewiseTable.value(piece, i, x);
            }
        };
    }

    /**
     * A normalised coefficient is the mean, over the sphere, of the field times its harmonic. The pole's tilt also makes
     * terms of degree 4 and orders 3 and 4. They are below 1e-4 of the tide within a century of 2000, and are dropped.
     */
    private static void turnToInertial(double[] earthFixed, double[] toEarthFixed, double[] inertial) {
        Arrays.fill(inertial, 0);
        for (Node node : NODES) {
            double[] y = earthFixedHarmonics(node.direction(), toEarthFixed);
            double field = 0;
            for (int i = 0; i < y.length; i++) {
                field += earthFixed[i] * y[i];
            }
            for (int i = 0; i < y.length; i++) {
                inertial[i] += field * node.weightedHarmonics()[i];
            }
        }
    }

    /** The values of the harmonics of ITRF in a direction that is given in GCRF. */
    static double[] earthFixedHarmonics(Vec3 direction, double[] toEarthFixed) {
        double[] y = new double[SolidTidesField.TERMS];
        SolidTidesField.harmonics(
                Vec3.of(toEarthFixed, 0).dot(direction),
                Vec3.of(toEarthFixed, 3).dot(direction),
                Vec3.of(toEarthFixed, 6).dot(direction),
                y);
        return y;
    }

    private static List<Node> nodes() {
        GaussIntegrator rule = new GaussIntegratorFactory().legendre(PARALLELS);
        List<Node> nodes = new ArrayList<>();
        for (int parallel = 0; parallel < PARALLELS; parallel++) {
            double z = rule.getPoint(parallel);
            double radius = Math.sqrt(1 - z * z);
            double weight = rule.getWeight(parallel) / 2 / MERIDIANS;
            for (int meridian = 0; meridian < MERIDIANS; meridian++) {
                double longitude = 2 * Math.PI * meridian / MERIDIANS;
                Vec3 direction = new Vec3(radius * StrictMath.cos(longitude), radius * StrictMath.sin(longitude), z);
                double[] y = new double[SolidTidesField.TERMS];
                SolidTidesField.harmonics(direction.x(), direction.y(), z, y);
                Arrays.setAll(y, i -> weight * y[i]);
                nodes.add(new Node(direction, y));
            }
        }
        return List.copyOf(nodes);
    }
}
