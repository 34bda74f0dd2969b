package dev.apsis.peer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.apsis.engine.force.Atmosphere;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.force.Environment;
import dev.apsis.engine.force.ForceModel;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.force.Gravity;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.orbit.Vec3;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each force's acceleration beside Orekit's, at seeded random places and times. */
class ForcesAgainstOrekitTest {
    private static final PhysicalData DATA = new PhysicalData(null, OrekitData.EXTRA.orElse(null));
    /** The span holds a leap second, and starts after the flare of 22 June, which Orekit would take as measured. */
    private static final Epoch EPOCH = DATA.time().parse("2015-06-24T03:00:00", TimeScale.UTC);

    private static final double SPAN = 20 * 86_400;
    private static final Forces EARTH = Forces.of(new Gravity.PointMass(Gravity.EARTH_MU));
    private static final Forces SUN =
            Forces.of(new Gravity.PointMass(DATA.forSpan(EPOCH, SPAN).sunMu()));
    private static final double AU = Center.AU_KM;

    private final Random random = new Random(9);

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 2", "4, 0", "8, 3", "8, 8", "36, 36", "70, 70", "360, 360"})
    void harmonicsAgreeEverywhereThePolesIncluded(int degree, int order) {
        assumeTrue(degree <= DATA.gravityModels().get("egm96"), "APSIS_DATA_DIR holds no full model");
        Pair pair = new Pair(Forces.of(DATA.forSpan(EPOCH, SPAN).gravity("egm96", degree, order)), Center.EARTH);
        pair.compareAtRandom(6380, 50_000, 1e-10);
        pair.compareAtPoles(Frame.ITRF, 6400, 1e-8);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5, 30})
    void aCallersZonalFieldAgreesEverywhereThePolesIncluded(int terms) {
        List<Double> j = random.doubles(terms, -1e-3, 1e-3).boxed().toList();
        Pair pair = new Pair(Forces.of(new Gravity.Zonal(398_600.8, 6378.135, j)), Center.EARTH);
        pair.compareAtRandom(6380, 50_000, 1e-13);
        pair.compareAtPoles(Frame.GCRF, 7000, 1e-8);
    }

    /** Orekit subtracts two nearly equal attractions, so for a far planet it is its own digits that run out. */
    @ParameterizedTest
    @CsvSource({"SUN, 1e-10", "MOON, 1e-11", "VENUS, 1e-10", "JUPITER, 1e-9", "PLUTO, 1e-8"})
    void aThirdBodyAgreesAboutTheEarth(Body body, double tolerance) {
        new Pair(EARTH.withThirdBodies(List.of(body)), Center.EARTH).compareAtRandom(6500, 300_000, tolerance);
    }

    @ParameterizedTest
    @EnumSource(value = Body.class, mode = EnumSource.Mode.EXCLUDE, names = "SUN")
    void aThirdBodyAgreesAboutTheSun(Body body) {
        new Pair(SUN.withThirdBodies(List.of(body)), Center.SUN).compareAtRandom(0.1 * AU, 60 * AU, 1e-11);
    }

    static List<Atmosphere> atmospheres() {
        return List.of(
                new Atmosphere.Exponential(3e-12, 400, 58),
                new Atmosphere.Nrlmsise00(new Atmosphere.SpaceWeather(70, 15)),
                new Atmosphere.Nrlmsise00(new Atmosphere.SpaceWeather(250, 120)),
                new Atmosphere.Nrlmsise00(null));
    }

    @ParameterizedTest
    @MethodSource("atmospheres")
    void dragAgreesEverywhereThePolesIncluded(Atmosphere atmosphere) {
        Pair pair = new Pair(EARTH.with(new Forces.Drag(atmosphere, 2.2, 0.02)), Center.EARTH);
        pair.compareAtRandom(6400, 7800, 1e-9);
        // NRLMSISE-00 rounds pi / 180, so even at a pole it varies with longitude, by up to a millionth.
        pair.compareAtPoles(Frame.ITRF, 6750, 2e-6);
    }

    @ParameterizedTest
    @EnumSource(Forces.Shadow.class)
    void radiationPressureAgreesInLightAndShadowAndAcrossThePenumbra(Forces.Shadow shadow) {
        Pair pair = new Pair(EARTH.with(new Forces.RadiationPressure(1.5, 0.02, shadow)), Center.EARTH);
        pair.compareAtRandom(6500, 50_000, 1e-13);
        double fullLight = 4.56e-9 * 1.5 * 0.02;
        int partial = 0;
        for (int i = 0; i < 200; i++) {
            // Near the shadow's edge, out to beyond the tip of the umbra.
            double t = random.nextDouble() * SPAN;
            double r = logUniform(6500, 3e6);
            double angle = Math.asin(Center.EARTH.radiusKm() / r) + 0.012 * (random.nextDouble() - 0.5);
            Vec3 away = OrekitData.toKm(
                            OrekitData.body(Body.SUN).getPosition(OrekitData.date(EPOCH.plus(t)), OrekitData.GCRF))
                    .unit()
                    .times(-1);
            Vec3 position = away.times(r * Math.cos(angle))
                    .plus(away.cross(direction()).unit().times(r * Math.sin(angle)));
            State state = new State(position, direction());
            Vec3 expected = pair.theirs.perturbation(t, state);
            assertThat(pair.ours(t, state).minus(expected).norm())
                    .as("at %s km", r)
                    .isLessThan(1e-7 * fullLight);
            partial += expected.norm() > 0 && expected.norm() < 0.9 * fullLight ? 1 : 0;
        }
        assertThat(partial > 50).isEqualTo(shadow == Forces.Shadow.CONICAL);
    }

    @Test
    void radiationPressureAgreesAboutTheSun() {
        new Pair(SUN.with(new Forces.RadiationPressure(1.2, 5, Forces.Shadow.NONE)), Center.SUN)
                .compareAtRandom(0.01 * AU, 50 * AU, 1e-14);
    }

    @Test
    void relativityAgreesAboutBothCentres() {
        new Pair(EARTH.withRelativity(), Center.EARTH).compareAtRandom(6500, 50_000, 1e-14);
        new Pair(SUN.withRelativity(), Center.SUN).compareAtRandom(0.01 * AU, 50 * AU, 1e-14);
    }

    /** At 1.5 au, g = 0.1112620426 (1.5/2.808)^-2.15 (1 + (1.5/2.808)^5.093)^-4.6142 = 0.3558094988946892. */
    @Test
    void outgassingHasTheValueWorkedFromMarsdensFormula() {
        Pair pair = new Pair(SUN.with(new Forces.Outgassing(1e-8, -2e-9, 3e-10)), Center.SUN);
        // The radial direction is y, the transverse z and the normal x.
        Vec3 a = pair.ours(0, new State(new Vec3(0, 1.5 * AU, 0), new Vec3(0, -10, 25)));
        double kmPerSecondSquared = 0.3558094988946892 * 149_597_870.7 / (86_400.0 * 86_400.0);
        assertThat(a.times(1 / kmPerSecondSquared).toArray())
                .containsExactly(new double[] {3e-10, 1e-8, -2e-9}, within(1e-22));
        pair.compareAtRandom(0.1 * AU, 10 * AU, 1e-13);
    }

    /** With the Yarkovsky drift's law, g = 1 / r^2, which is a quarter at 2 au. */
    @Test
    void outgassingFollowsAnyLaw() {
        Pair pair = new Pair(SUN.with(new Forces.Outgassing(0, 1e-13, 0, new Forces.Law(1, 1, 2, 0, 0))), Center.SUN);
        Vec3 a = pair.ours(0, new State(new Vec3(2 * AU, 0, 0), new Vec3(0, 20, 0)));
        assertThat(a.y() * 86_400.0 * 86_400.0 / AU).isCloseTo(0.25e-13, within(1e-27));
        new Pair(SUN.with(new Forces.Outgassing(1e-8, 2e-9, 3e-10, new Forces.Law(0.04, 5, 2, 3, 2.6))), Center.SUN)
                .compareAtRandom(0.1 * AU, 10 * AU, 1e-13);
    }

    @Test
    void allForcesTogetherAddUpAsOrekitsDo() {
        Forces all = Forces.of(DATA.forSpan(EPOCH, SPAN).gravity("egm96", 12, 12))
                .withThirdBodies(List.of(Body.MOON, Body.VENUS, Body.SUN))
                .with(new Forces.Drag(new Atmosphere.Nrlmsise00(null), 2.2, 1))
                .with(new Forces.RadiationPressure(1.5, 1, Forces.Shadow.CONICAL))
                .withRelativity();
        new Pair(all, Center.EARTH).compareAtRandom(6600, 50_000, 1e-9);
    }

    private double logUniform(double least, double most) {
        return least * Math.pow(most / least, random.nextDouble());
    }

    private Vec3 direction() {
        return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit();
    }

    /** One set of forces, in our model and in Orekit's. */
    private final class Pair {
        private final ForceModel model;
        private final OrekitPeer theirs;

        Pair(Forces forces, Center center) {
            Environment environment = DATA.forSpan(EPOCH, SPAN).environment(center, forces);
            State unused = new State(new Vec3(1e7, 0, 0), new Vec3(0, 1, 0));
            model = new ForceModel(forces, center, environment);
            theirs = new OrekitPeer(new Problem(unused, center, SPAN, forces, environment, 0), EPOCH);
        }

        Vec3 ours(double t, State state) {
            double[] a = new double[3];
            model.begin(t, state.toArray(), true);
            model.perturbation(0, state.toArray(), a);
            return Vec3.of(a, 0);
        }

        void compareAtRandom(double nearest, double farthest, double tolerance) {
            for (int i = 0; i < 60; i++) {
                double t = random.nextDouble() * SPAN;
                double r = logUniform(nearest, farthest);
                State state = new State(
                        direction().times(r), direction().times(Math.sqrt(model.mu() / r) * logUniform(0.5, 2)));
                compare(ours(t, state), theirs.perturbation(t, state), tolerance, state);
            }
        }

        /** Orekit's harmonics are singular on the axis, so its value there is the mean of two, 10 m to either side. */
        void compareAtPoles(Frame frame, double r, double tolerance) {
            for (double z : new double[] {r, -r}) {
                double t = random.nextDouble() * SPAN;
                State pole = inertial(frame, t, 0, z);
                Vec3 sum = theirs.perturbation(t, inertial(frame, t, 0.01, z))
                        .plus(theirs.perturbation(t, inertial(frame, t, -0.01, z)));
                compare(ours(t, pole), sum.times(0.5), tolerance, pole);
            }
        }

        private State inertial(Frame frame, double t, double x, double z) {
            double[] y = {x, 0, z, 7, 2, 0.1};
            DATA.transform(frame, EPOCH).toInertial(t, y, 0);
            return State.of(y);
        }

        private void compare(Vec3 actual, Vec3 expected, double tolerance, State at) {
            assertThat(actual.minus(expected).norm())
                    .as("%s against %s at %s", actual, expected, at)
                    .isLessThanOrEqualTo(tolerance * expected.norm());
        }
    }
}
