package dev.apsis.engine.uncertainty;

import dev.apsis.cases.Cases;
import dev.apsis.engine.accuracy.Propagator;
import dev.apsis.engine.accuracy.Request;
import dev.apsis.engine.accuracy.Result;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.SampleSink;
import dev.apsis.engine.mission.Mission;
import dev.apsis.engine.mission.Transition;
import dev.apsis.engine.orbit.State;
import dev.apsis.jobs.request.PropagationRequest;
import dev.apsis.testing.Orbits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.EigenDecompositionSymmetric;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import tools.jackson.databind.node.ObjectNode;

/**
 * Calibrates {@link Linearity} against Monte Carlo.
 *
 * <p>The same samples are flown in full and mapped linearly, which takes most of the sampling error out of the
 * difference. A row's error is the largest relative difference between the two clouds' sigmas of position, over all
 * directions.
 */
public final class LinearityStudy {
    private static final int ORBITS = 10;
    private static final int SAMPLES = 500;
    private static final int ROWS = 20;

    /** An error under the first should raise no warning, and one over the second must. */
    static final double HARMLESS = 0.05;

    static final double HARMFUL = 0.2;

    enum Family {
        LOW(
                "[6900, 0, 0]",
                "[0, 4.6, 6.1]",
                2,
                0.3,
                3e-4,
                "\"gravity\": {\"model\": \"egm96\", \"degree\": 2, \"order\": 0}"),
        DRAG("[6678, 0, 0]", "[0, 4.64, 6.18]", 1, 0.5, 5e-4, """
                "drag": {"model": "exponential", "densityKgM3": 3e-11, "altitudeKm": 300, "scaleHeightKm": 45,
                         "cd": 2.2, "areaToMassM2Kg": 0.03}"""),
        ECCENTRIC(
                "[7000, 0, 0]",
                "[0, 8.7, 4.7]",
                4,
                0.3,
                3e-4,
                "\"gravity\": {\"model\": \"egm96\", \"degree\": 2, \"order\": 0}"),
        GEOSTATIONARY("[42164, 0, 0]", "[0, 3.0747, 0]", 20, 1, 1e-4, "\"thirdBodies\": [\"sun\", \"moon\"]"),
        /** Is aimed 10,000 km beside the Moon, which it passes on the first day. */
        LUNAR_FLYBY(
                "[-304733, -219828, -196060]",
                "[0.665, -0.628, 0.641]",
                4,
                300,
                1e-3,
                "\"thirdBodies\": [\"sun\", \"moon\"]"),
        /** Burns at the first apoapsis, whose time differs from sample to sample. */
        MANEUVER("[7000, 0, 0]", "[0, 7, 4.7]", 1, 2, 2e-3, "");

        private final String position;
        private final String velocity;
        private final double days;
        private final double sigmaKm;
        private final double sigmaKmS;
        private final String forces;

        Family(String position, String velocity, double days, double sigmaKm, double sigmaKmS, String forces) {
            this.position = position;
            this.velocity = velocity;
            this.days = days;
            this.sigmaKm = sigmaKm;
            this.sigmaKmS = sigmaKmS;
            this.forces = forces;
        }

        /** The span varies by a factor of two, the cloud's size by a hundred, and each sigma within that by ten. */
        ObjectNode draw(Random random) {
            double size = Math.pow(10, 2 * random.nextDouble() - 1);
            double[] sigmas = new double[6];
            Arrays.setAll(sigmas, i -> (i < 3 ? sigmaKm : sigmaKmS) * size * Math.pow(10, -random.nextDouble()));
            if (this == LUNAR_FLYBY) {
                // A round cloud that is wide enough to bend would hit the Moon, so this one is a needle.
                Arrays.setAll(sigmas, i -> i == 1 ? sigmas[i] : sigmas[i] / 100);
            }
            double duration = Math.rint(86_400 * days * (0.5 + 0.5 * random.nextDouble()));
            ObjectNode request = Orbits.json(
                    """
                    {"initialState": {"epoch": "2024-03-01T00:00:00", "position": %s, "velocity": %s,
                                      "covariance": {"frame": "RTN", "sigmas": %s}},
                     "duration": %s, "output": {"step": %s}, "accuracyM": 0.1, "verify": false, "forces": {%s}}""".formatted(position, velocity, Arrays.toString(sigmas), duration, duration / ROWS, forces));
            return this == MANEUVER ? request.setAll(Orbits.json("""
                    {"maneuvers": [{"at": "apoapsis", "frame": "VNB", "deltaVMS": [300, 100, 0]}]}""")) : request;
        }
    }

    /** One row of one orbit. */
    record Point(double bend, double error) {
        boolean warned() {
            return bend > Linearity.LARGEST_BEND;
        }
    }

    private LinearityStudy() {}

    public static void main(String[] args) {
        System.out.println(
                "family, rows, harmful, missed, harmless, false alarms, largest unwarned error, median error at the threshold");
        List<Point> all = new ArrayList<>();
        for (Family family : Family.values()) {
            Random random = new Random(family.name().hashCode());
            List<Point> points = new ArrayList<>();
            for (int orbit = 0; orbit < ORBITS; orbit++) {
                points.addAll(measure(family.draw(random), SAMPLES));
            }
            print(family.name(), points);
            all.addAll(points);
        }
        print("all", all);
    }

    private static void print(String name, List<Point> points) {
        double[] near = points.stream()
                .filter(point -> Math.abs(Math.log(point.bend() / Linearity.LARGEST_BEND)) < 0.2)
                .mapToDouble(Point::error)
                .sorted()
                .toArray();
        System.out.printf(
                Locale.ROOT,
                "%s, %d, %d, %d, %d, %d, %.3f, %.3f%n",
                name,
                points.size(),
                points.stream().filter(point -> point.error() > HARMFUL).count(),
                points.stream()
                        .filter(point -> point.error() > HARMFUL && !point.warned())
                        .count(),
                points.stream().filter(point -> point.error() < HARMLESS).count(),
                points.stream()
                        .filter(point -> point.error() < HARMLESS && point.warned())
                        .count(),
                points.stream()
                        .filter(point -> !point.warned())
                        .mapToDouble(Point::error)
                        .max()
                        .orElse(0),
                near.length == 0 ? Double.NaN : near[near.length / 2]);
    }

    static List<Point> measure(ObjectNode json, int samples) {
        PropagationRequest request = Cases.reader().propagation(json);
        Request run = request.run();
        Covariance initial = request.scenario().covariance();
        List<double[]> nominal = new ArrayList<>();
        Result result = fly(run, nominal);
        Linearity linearity = new Linearity(initial);
        for (int row = 0; row < nominal.size(); row++) {
            linearity.add(run.times().at(row), nominal.get(row), Arrays.copyOfRange(nominal.get(row), 6, 42));
        }
        List<Linearity.Bend> bends = new ProbeFlight(run, Monitor.NONE).bends(linearity, result.ending(), 0);

        SampleStatistics[] flown =
                Stream.generate(SampleStatistics::new).limit(nominal.size()).toArray(SampleStatistics[]::new);
        SampleStatistics starts = new SampleStatistics();
        for (int number = 0; number < samples; number++) {
            State start = initial.sample(run.mission().problem().initial(), 1, number);
            starts.add(start.toArray());
            Mission mission = run.mission().with(Transition.NONE).startingAt(start);
            List<double[]> rows = new ArrayList<>();
            fly(new Request(mission, result.method(), run.options(), run.accuracyM(), false, run.times()), rows);
            IntStream.range(0, rows.size()).forEach(row -> flown[row].add(rows.get(row)));
        }
        Covariance drawn = Covariance.ofMatrix(starts.covariance());
        return IntStream.range(1, nominal.size())
                .mapToObj(row -> new Point(
                        bends.get(row).sigmas(),
                        error(
                                flown[row].covariance(),
                                drawn.mapped(Arrays.copyOfRange(nominal.get(row), 6, 42))
                                        .matrix())))
                .toList();
    }

    /** From the eigenvalues of L^-1 C L^-T, for the true C and the linear L L'. */
    private static double error(double[][] truth, double[][] linear) {
        RealMatrix whiten = MatrixUtils.inverse(new CholeskyDecomposition(positions(linear), 1e-12, 0).getL());
        RealMatrix ratio = whiten.multiply(positions(truth)).multiplyTransposed(whiten);
        RealMatrix symmetric = ratio.add(ratio.transpose()).scalarMultiply(0.5);
        return DoubleStream.of(new EigenDecompositionSymmetric(symmetric).getEigenvalues())
                .map(variance -> Math.abs(Math.sqrt(variance) - 1))
                .max()
                .orElseThrow();
    }

    private static RealMatrix positions(double[][] covariance) {
        return MatrixUtils.createRealMatrix(covariance).getSubMatrix(0, 2, 0, 2);
    }

    private static Result fly(Request request, List<double[]> rows) {
        SampleSink sink = new SampleSink() {
            @Override
            public void begin() {
                rows.clear();
            }

            @Override
            public void accept(double seconds, double[] state) {
                rows.add(state.clone());
            }
        };
        return Propagator.propagate(request, sink, Monitor.NONE);
    }
}
