package dev.apsis.engine.method.multirevolution;

import dev.apsis.cases.Cases;
import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.Elements;
import java.util.Arrays;
import java.util.List;

/** The orbits on which the automatic mode is measured, in the field of J2 to J6 and from 1 RevolutionSequence 2024. */
final class Orbits {
    static final double DAY = 86_400;
    static final double YEAR = 365.25 * DAY;
    static final double MU = 398_600.4418;
    static final Forces ZONAL = Forces.of(new Gravity.Zonal(
            MU, 6378.137, List.of(1.08262668e-3, -2.53265649e-6, -1.61962159e-6, -2.27296083e-7, 5.40681239e-7)));
    static final Environment ENVIRONMENT =
            Cases.named("bench/leo-full-3d").problem().environment();

    /** An Earth whose pole stays on the z axis, as the paper's does. Nothing that uses it depends on longitude. */
    static final Environment UPRIGHT = new Upright();

    private Orbits() {}

    static Problem sunSynchronous() {
        return year(7078.137, 0.001, 98, 60);
    }

    static Problem molniya() {
        return year(26_560, 0.72, 63.4, 270);
    }

    static Problem transfer() {
        return year(24_400, 0.73, 27, 178);
    }

    /** At 400 km, with Cd A / m in m^2/kg. */
    static Problem decaying(double ballistic) {
        return under(year(6778.137, 0.001, 51.6, 60), ZONAL.with(drag(ballistic)));
    }

    static Forces.Drag drag(double ballistic) {
        return new Forces.Drag(new Atmosphere.Exponential(3e-12, 400, 60), 1, ballistic);
    }

    static Problem named(String name) {
        return switch (name) {
            case "sun-synchronous" -> sunSynchronous();
            case "drag" -> decaying(0.001);
            case "molniya" -> molniya();
            case "transfer" -> transfer();
            case "equatorial" -> year(7078, 0.001, 0, 60);
            case "retrograde equatorial" -> year(7078, 0.01, 177, 60);
            case "equatorial transfer" -> year(24_400, 0.73, 0, 178);
            case "retrograde transfer" -> year(24_400, 0.73, 180, 178);
            default -> throw new IllegalArgumentException(name);
        };
    }

    /** A year of an orbit whose node is at 30 degrees and whose mean anomaly is 20. */
    static Problem year(double a, double e, double inclinationDeg, double perigeeDeg) {
        Elements elements = new Elements(
                a * (1 - e), e, Math.toRadians(inclinationDeg), Math.toRadians(30), Math.toRadians(perigeeDeg), 0);
        return new Problem(
                elements.stateAtMeanAnomaly(Math.toRadians(20), MU), Center.EARTH, YEAR, ZONAL, ENVIRONMENT, 0);
    }

    static Problem under(Problem problem, Forces forces) {
        return new Problem(
                problem.initial(), Center.EARTH, problem.duration(), forces, ENVIRONMENT, problem.stopAltitudeKm());
    }

    static Problem stoppingAt(Problem problem, double altitudeKm) {
        return new Problem(
                problem.initial(), Center.EARTH, problem.duration(), problem.forces(), ENVIRONMENT, altitudeKm);
    }

    private record Upright() implements Environment, Environment.EarthRotation {
        @Override
        public double mu(Body body) {
            return ENVIRONMENT.mu(body);
        }

        @Override
        public Positions positions(List<Body> bodies) {
            return ENVIRONMENT.positions(bodies);
        }

        @Override
        public Density nrlmsise00(Atmosphere.Nrlmsise00 model) {
            return ENVIRONMENT.nrlmsise00(model);
        }

        @Override
        public EarthRotation earthRotation() {
            return this;
        }

        @Override
        public void matrixAt(double t, double[] matrix) {
            Arrays.setAll(matrix, i -> i % 4 == 0 ? 1 : 0);
        }

        @Override
        public void spinAt(double t, double[] spin) {
            Arrays.setAll(spin, i -> i == 2 ? 7.292115e-5 : 0);
        }
    }
}
