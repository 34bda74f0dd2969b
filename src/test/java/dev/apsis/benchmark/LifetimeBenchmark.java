package dev.apsis.benchmark;

import dev.apsis.engine.lifetime.Lifetime;
import dev.apsis.engine.lifetime.LifetimeCase;
import dev.apsis.engine.lifetime.OrekitLifetime;
import dev.apsis.engine.lifetime.StudyOrbits;
import dev.apsis.engine.orbit.Constants;
import dev.apsis.peer.OrekitPeer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleSupplier;
import tools.jackson.databind.node.ObjectNode;

/**
 * Lifetimes against Orekit's numerical and semi-analytical propagators, warm, on one thread, in one JVM. It prints the
 * tables of docs/lifetimes.md, and needs CSSI's space weather in APSIS_DATA_DIR for Orekit. Arguments narrow it to the
 * cases whose names hold one of them.
 */
public final class LifetimeBenchmark {
    private static final double BUDGET_MS = 1500;

    /** The loosest power of ten at which Orekit's lifetimes are within 2%. */
    private static final double OREKIT_TOLERANCE_M = 1;

    private static final double FIVE_MONTHS_S = 152 * Constants.DAY_S;

    private LifetimeBenchmark() {}

    private record Timed(double days, double ms) {
        /** Orekit's runs last seconds, so one each is enough. */
        static Timed once(DoubleSupplier days) {
            double[] result = new double[1];
            double ms = Stopwatch.onceMs(() -> result[0] = days.getAsDouble());
            return new Timed(result[0], ms);
        }
    }

    public static void main(String[] args) {
        List<LifetimeCase> cases = LifetimeCase.named().stream()
                .filter(known -> args.length == 0 || Arrays.stream(args).anyMatch(known.name()::contains))
                .toList();
        warmUpOrekit();
        System.out.println("| Case | Days | Apsis, checked | Error | Orekit numerical | Error | Ratio | Orekit DSST"
                + " | Error | Ratio |\n|" + " --- |".repeat(10));
        for (LifetimeCase known : cases) {
            LifetimeCase.Resolved resolved = known.resolve();
            double expected = known.expectedDays();
            double ms = Stopwatch.leastMs(resolved::estimate, BUDGET_MS);
            Timed numerical = Timed.once(() -> numerical(resolved, expected));
            Timed dsst = Timed.once(() -> OrekitDsst.days(resolved.problem(), resolved.epoch()));
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.0f | %.1f ms | %+.1f%% | %.1f s | %+.1f%% | %.0f | %.1f s | %+.1f%% | %.0f |%n",
                    known,
                    expected,
                    ms,
                    100 * (LifetimeCase.days(resolved.estimate().reentry()) / expected - 1),
                    numerical.ms() / 1000,
                    100 * (numerical.days() / expected - 1),
                    numerical.ms() / ms,
                    dsst.ms() / 1000,
                    100 * (dsst.days() / expected - 1),
                    dsst.ms() / ms);
        }
        if (args.length == 0 || List.of(args).contains("long")) {
            longOrbits();
        }
    }

    private static void warmUpOrekit() {
        LifetimeCase.Resolved brief = LifetimeCase.resolve(StudyOrbits.request("2014-01-01", 330, 340, 51, 0.02));
        numerical(brief, LifetimeCase.days(brief.estimate().reentry()));
        OrekitDsst.days(brief.problem(), brief.epoch());
    }

    private static double numerical(LifetimeCase.Resolved resolved, double expectedDays) {
        return OrekitLifetime.of(resolved.problem(), resolved.epoch(), OREKIT_TOLERANCE_M, expectedDays)
                .days();
    }

    /** The first orbit starts within the record, so that Orekit has observed weather for its part. */
    private static void longOrbits() {
        LifetimeCase.Resolved decades = LifetimeCase.resolve(StudyOrbits.request("2025-02-28", 605, 605, 97.8, 0.01));
        Lifetime lifetime = decades.estimate();
        double ms = Stopwatch.leastMs(decades::estimate, BUDGET_MS);
        OrekitPeer orekit = new OrekitPeer(decades.problem().lasting(FIVE_MONTHS_S), decades.epoch());
        double orekitMs = Stopwatch.onceMs(() -> orekit.run(new OrekitPeer.Settings(
                OrekitPeer.Integrator.DOP853, OrekitPeer.Variables.EQUINOCTIAL, OREKIT_TOLERANCE_M)));
        System.out.printf(
                Locale.ROOT,
                "%nAn orbit of %.1f years (%.1f to %.1f) takes %.0f ms. Orekit needs %.0f ms for five months: %.1f times"
                        + " as long.%n",
                LifetimeCase.days(lifetime.reentry()) / 365.25,
                LifetimeCase.days(lifetime.earliest()) / 365.25,
                LifetimeCase.days(lifetime.latest()) / 365.25,
                ms,
                orekitMs,
                orekitMs / ms);
        for (int altitudeKm : new int[] {1200, 35_786}) {
            ObjectNode request = StudyOrbits.request("2025-02-28", altitudeKm, altitudeKm, 50, 0.01);
            System.out.printf(
                    Locale.ROOT,
                    "An orbit at %d km that stays up for the 100 years takes %.0f ms.%n",
                    altitudeKm,
                    Stopwatch.leastMs(LifetimeCase.resolve(request)::estimate, BUDGET_MS));
        }
    }
}
