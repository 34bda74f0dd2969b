package dev.apsis.engine.lifetime;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.lifetime.ScenarioRuns.Course;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds an orbit's lifetime under three solar cycles, and checks it. A coarse run goes first. It is the answer for an
 * orbit that stays far from coming down; otherwise a fine run gives the answer, and the coarse one its uncertainty.
 */
public final class LifetimeEstimator {
    /** Averaging loses the place on the orbit, and with it up to half a revolution. A shorter life is flown in full. */
    private static final int LEAST_AVERAGED_REVOLUTIONS = 100;

    /** An orbit stays far from coming down if it has used under half its life, and kept this many km above the stop. */
    private static final double SAFE_DECAY = 0.6;

    private static final double SAFE_CLEARANCE_KM = 300;

    /** An eccentric orbit is run again with this much more and less area, to see whether its lifetime is sharp. */
    static final double AREA_NUDGE = 0.05;

    private final Problem problem;
    private final WeatherScenarios weather;
    private final Monitor monitor;
    private final Effort effort = new Effort();
    private double reported;

    private LifetimeEstimator(Problem problem, WeatherScenarios weather, Monitor monitor) {
        this.problem = problem;
        this.weather = weather;
        this.monitor = monitor;
    }

    /**
     * The problem's duration is the horizon, and the scenarios take the place of its environment.
     *
     * @throws PropagationException if the problem has no lifetime, or its orbit cannot be followed
     */
    public static Lifetime estimate(Problem problem, WeatherScenarios weather, Monitor monitor) {
        if (!problem.center().hasGround()
                || !problem.forces().dissipative()
                || !problem.conic().bound()) {
            throw new PropagationException("A lifetime needs drag, and an orbit that is bound to the Earth.");
        }
        if (!(problem.duration() > 0)) {
            throw new PropagationException("A lifetime's horizon must lie after its epoch.");
        }
        List<Warning> warnings = new ArrayList<>();
        Forces forces = new SplitForces(problem.forces()).withoutPlanets();
        if (!forces.equals(problem.forces())) {
            warnings.add(LifetimeCheck.PLANETS_LEFT_OUT);
        }
        return new LifetimeEstimator(problem.under(forces), weather, monitor).estimate(warnings);
    }

    private Lifetime estimate(List<Warning> warnings) {
        double brief = LEAST_AVERAGED_REVOLUTIONS * problem.conic().period();
        boolean averaging = problem.duration() > brief;
        ScenarioRuns coarse = runs(problem, Resolution.COARSE, averaging, 0, 0.25);
        Map<SolarActivity, Course> check = each(coarse::under);
        if (averaging && coarse.under(SolarActivity.MEAN).downAt() < brief) {
            averaging = false;
            check = each(runs(problem, Resolution.COARSE, false, 0.25, 0.4)::under);
        }
        ScenarioRuns fine = runs(problem, Resolution.FINE, averaging, 0.4, 0.9);
        Map<SolarActivity, Course> kept =
                each(activity -> staysUp(coarse.under(activity)) ? coarse.under(activity) : fine.under(activity));

        LifetimeCheck verdict = new LifetimeCheck(problem, kept, check);
        verdict.weather(weather.sharedUntil()).ifPresent(warnings::add);
        verdict.lost().ifPresent(warnings::add);
        if (!kept.values().stream().allMatch(this::staysUp)) {
            verdict.sharpness(averaging && verdict.mayBeSensitive() ? nudgedLifetimes() : List.of())
                    .ifPresent(warnings::add);
            verdict.roughAveraging(averaging).ifPresent(warnings::add);
        }
        monitor.progress(1);

        double lostPlace = averaging ? problem.conic().period() / 2 : 0;
        Map<SolarActivity, Reentry> reentries = each(activity -> verdict.reentry(activity, lostPlace));
        Comparator<Reentry> byTime = Comparator.comparingDouble(Reentry::seconds);
        return new Lifetime(
                withinHorizon(verdict.reentry(SolarActivity.MEAN, lostPlace)),
                withinHorizon(Collections.min(reentries.values(), byTime)),
                withinHorizon(Collections.max(reentries.values(), byTime)),
                each(activity -> verdict.kept(activity).log().rows(problem.duration())),
                effort.evaluations,
                effort.steps,
                effort.runs,
                List.copyOf(warnings));
    }

    private boolean staysUp(Course course) {
        return course.end() instanceof Waypoint.Averaged
                && course.log().decay() < SAFE_DECAY
                && course.log().lowestKm() > problem.stopAltitudeKm() + SAFE_CLEARANCE_KM;
    }

    /** The mean scenario's lifetime with more area to the mass, and then with less. */
    private List<Double> nudgedLifetimes() {
        return Stream.of(1 + AREA_NUDGE, 1 - AREA_NUDGE)
                .map(ratio -> problem.under(problem.forces().lightened(ratio)))
                .map(nudged -> runs(nudged, Resolution.COARSE, true, 0.9, 1))
                .map(nudged -> nudged.under(SolarActivity.MEAN).downAt())
                .toList();
    }

    private ScenarioRuns runs(Problem of, Resolution resolution, boolean averaging, double from, double to) {
        // A run can only guess how far it has come, and the progress that is shown never falls back.
        Monitor rising = fraction -> {
            reported = Math.max(reported, Math.min(fraction, to));
            monitor.progress(reported);
        };
        return new ScenarioRuns(of, weather, resolution, averaging, effort, rising.part(from, to));
    }

    private @Nullable Reentry withinHorizon(Reentry reentry) {
        return reentry.seconds() <= problem.duration() ? reentry : null;
    }

    private static <T> Map<SolarActivity, T> each(Function<SolarActivity, T> value) {
        Map<SolarActivity, T> values = new EnumMap<>(SolarActivity.class);
        for (SolarActivity activity : SolarActivity.values()) {
            values.put(activity, value.apply(activity));
        }
        return Collections.unmodifiableMap(values);
    }
}
