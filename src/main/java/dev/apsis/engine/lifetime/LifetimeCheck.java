package dev.apsis.engine.lifetime;

import dev.apsis.engine.Warning;
import dev.apsis.engine.lifetime.ScenarioRuns.Course;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.orbit.Constants;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A lifetime's uncertainty and its warnings, judged from the fine runs and the coarse ones that check them. */
record LifetimeCheck(Problem problem, Map<SolarActivity, Course> fine, Map<SolarActivity, Course> coarse) {
    static final Warning PLANETS_LEFT_OUT = new Warning(
            "input-ignored",
            "Of the third bodies, a lifetime takes the Sun and the Moon alone. The planets' tides are about a"
                    + " ten-thousandth of the Sun's at most.");

    /** The two runs should agree to this part of the lifetime, which is the accuracy that the manual states. */
    private static final double AGREEMENT = 0.02;

    /** A lifetime is inversely proportional to drag. It is not sharp if it answers this many times more strongly. */
    private static final double MOST_SENSITIVITY = 2.5;

    /** In a quarter of a year in resonance, the Sun moves the periapsis as far as it otherwise ever does. */
    private static final double LONG_RESONANCE_S = 91 * Constants.DAY_S;

    /** Within this many revolutions a day of 1, 2 or 3, the tesseral harmonics no longer average out in weeks. */
    private static final double COMMENSURATE_REVOLUTIONS = 0.02;

    private static final int MOST_RESONANT_REVOLUTIONS = 3;

    /** Above this altitude, in km, an error of 0.1 degree in the Moon's place can grow into another orbit. */
    private static final double LUNAR_ALTITUDE_KM = 200_000;

    Course kept(SolarActivity activity) {
        return Objects.requireNonNull(fine.get(activity));
    }

    /** At an infinite time if there was none. Its uncertainty includes a time that both runs may be out by. */
    Reentry reentry(SolarActivity activity, double sharedErrorS) {
        double seconds = kept(activity).downAt();
        double checked = Math.min(check(activity).downAt(), problem.duration());
        return new Reentry(seconds, Math.abs(seconds - checked) + sharedErrorS);
    }

    /** Whether the Sun and the Moon can move the periapsis by a scale height. */
    boolean mayBeSensitive() {
        return problem.conic().eccentricity() > AveragedLeg.RESONANT_ECCENTRICITY
                && !problem.forces().thirdBodies().isEmpty()
                && mean().log().highestKm() < AveragedLeg.FARTHEST_KM;
    }

    Optional<Warning> weather(double recordEnd) {
        if (courses().allMatch(course -> Math.min(course.end().seconds(), problem.duration()) <= recordEnd)) {
            return Optional.empty();
        }
        String when = recordEnd > 0 ? days(recordEnd) + " after the epoch" : "before the epoch";
        return Optional.of(new Warning(
                "space-weather-predicted",
                "The record of space weather ends " + when + ". From there, reentry follows a mean solar cycle, and"
                        + " earliest and latest follow a high and a low one."));
    }

    Optional<Warning> lost() {
        return courses()
                .filter(course -> course.end() instanceof Waypoint.Lost)
                .findFirst()
                .map(course -> new Warning(
                        "orbit-lost",
                        "Within " + days(course.end().seconds()) + " the object leaves the Earth or strikes the Moon,"
                                + " and it was not followed further."));
    }

    /** Takes the mean scenario's lifetimes with more area and with less, or none if those were not run. */
    Optional<Warning> sharpness(List<Double> nudged) {
        boolean sensitive = nudged.stream()
                .anyMatch(other -> differs(mean().downAt(), other, MOST_SENSITIVITY * LifetimeEstimator.AREA_NUDGE));
        String spread = nudged.isEmpty()
                ? ""
                : String.format(
                        Locale.ROOT,
                        " With %.0f%% more area to the mass it is %s, and with that much less it is %s.",
                        100 * LifetimeEstimator.AREA_NUDGE,
                        lifetime(nudged.get(0)),
                        lifetime(nudged.get(1)));
        double resonant =
                courses().mapToDouble(course -> course.log().resonantS()).max().orElseThrow();
        if (!nudged.isEmpty() && resonant > (sensitive ? 0 : LONG_RESONANCE_S)) {
            return Optional.of(new Warning(
                    "lifetime-resonance",
                    "For " + days(resonant) + " the line of apsides keeps pace with the Sun, which then raises or"
                            + " lowers the periapsis steadily. An orbit in this resonance has no sharp lifetime, so"
                            + " take this one as a sample." + spread));
        }
        if (sensitive) {
            return Optional.of(
                    uncertain("The Sun and the Moon move the periapsis, so the lifetime is not sharp." + spread));
        }
        return Stream.of(SolarActivity.values())
                .filter(activity ->
                        differs(kept(activity).downAt(), check(activity).downAt(), AGREEMENT))
                .findFirst()
                .map(activity ->
                        uncertain("A lifetime of " + lifetime(kept(activity).downAt()) + " came out as "
                                + lifetime(check(activity).downAt()) + " in the coarser run that checks it."));
    }

    /** Errors that the two runs share, so that the check cannot show them. */
    Optional<Warning> roughAveraging(boolean averaging) {
        if (mean().log().highestKm() > LUNAR_ALTITUDE_KM
                && !problem.forces().thirdBodies().isEmpty()) {
            return Optional.of(uncertain("The orbit reaches towards the Moon, whose place a lifetime takes from a short"
                    + " series. Check the first years with an ordinary propagation."));
        }
        double daily = Constants.SIDEREAL_DAY_S / problem.conic().period();
        long whole = Math.round(daily);
        if (averaging
                && new SplitForces(problem.forces()).hasTesserals()
                && whole >= 1
                && whole <= MOST_RESONANT_REVOLUTIONS
                && Math.abs(daily - whole) < COMMENSURATE_REVOLUTIONS) {
            return Optional.of(uncertain("The orbit repeats its track each day, in resonance with the tesseral"
                    + " harmonics. They were averaged out, so their lasting effect is missing."));
        }
        return Optional.empty();
    }

    private boolean differs(double one, double other, double part) {
        double first = Math.min(one, problem.duration());
        double second = Math.min(other, problem.duration());
        return Math.abs(first - second) > part * first;
    }

    private Course check(SolarActivity activity) {
        return Objects.requireNonNull(coarse.get(activity));
    }

    private Course mean() {
        return kept(SolarActivity.MEAN);
    }

    private Stream<Course> courses() {
        return fine.values().stream();
    }

    private String lifetime(double seconds) {
        return seconds <= problem.duration() ? days(seconds) : "more than the horizon";
    }

    private static String days(double seconds) {
        double days = seconds / Constants.DAY_S;
        return String.format(Locale.ROOT, days < 10 ? "%.3f days" : "%.0f days", days);
    }

    private static Warning uncertain(String message) {
        return new Warning("lifetime-uncertain", message);
    }
}
