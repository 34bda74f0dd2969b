package dev.apsis.engine.lifetime;

import dev.apsis.engine.PropagationException;
import dev.apsis.engine.Warning;
import dev.apsis.engine.force.Forces;
import dev.apsis.engine.lifetime.ScenarioRuns.Course;
import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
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

    /** An eccentric orbit is run again with this much more and less drag, to see whether its lifetime is sharp. */
    static final double DRAG_NUDGE = 0.05;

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
        if (!problem.center().hasGround() || problem.forces().drag() == null || !(problem.duration() > 0)) {
            throw new PropagationException("A lifetime needs an orbit about the Earth, drag, and a horizon ahead.");
        }
        List<Warning> warnings = new ArrayList<>();
        Forces forces = new SplitForces(problem.forces()).withoutPlanets();
        if (!forces.equals(problem.forces())) {
            warnings.add(LifetimeWarnings.PLANETS_LEFT_OUT);
        }
        return new LifetimeEstimator(under(forces, problem), weather, monitor).estimate(warnings);
    }

    private Lifetime estimate(List<Warning> warnings) {
        double brief = LEAST_AVERAGED_REVOLUTIONS * problem.conic().period();
        boolean averaging = !problem.conic().bound() || problem.duration() > brief;
        ScenarioRuns coarse = runs(problem, Resolution.COARSE, averaging, 0, 0.25).runAll();
        boolean safe = averaging && staysUp(coarse);
        if (averaging && problem.conic().bound() && courses(coarse).allMatch(course -> course.downAt() < brief)) {
            averaging = false;
        }
        // A flight in full is checked by another, since the averaged run lacks the place on the orbit.
        ScenarioRuns check = averaging || problem.duration() <= brief
                ? coarse
                : runs(problem, Resolution.COARSE, false, 0.25, 0.4).runAll();
        ScenarioRuns kept = safe ? coarse : runs(problem, Resolution.FINE, averaging, 0.4, 0.9).runAll();

        Map<SolarActivity, List<DecayRow>> decay = new EnumMap<>(SolarActivity.class);
        List<Reentry> reentries = new ArrayList<>();
        for (SolarActivity activity : SolarActivity.values()) {
            decay.put(activity, kept.under(activity).log().rows(problem.duration()));
            double seconds = kept.under(activity).downAt();
            double checked = Math.min(check.under(activity).downAt(), problem.duration());
            double lostPlace = averaging && problem.conic().bound() ? problem.conic().period() / 2 : 0;
            reentries.add(new Reentry(seconds, Math.abs(seconds - checked) + lostPlace));
        }
        LifetimeWarnings notes = new LifetimeWarnings(problem, kept, check);
        notes.weather(weather.sharedUntil()).ifPresent(warnings::add);
        notes.lost().ifPresent(warnings::add);
        if (!safe) {
            notes.sharpness(averaging && notes.mayBeSensitive() ? nudgedLifetimes() : List.of())
                    .ifPresent(warnings::add);
            notes.roughAveraging(averaging).ifPresent(warnings::add);
        }
        monitor.progress(1);
        Comparator<Reentry> byTime = Comparator.comparingDouble(Reentry::seconds);
        return new Lifetime(
                withinHorizon(reentries.get(SolarActivity.MEAN.ordinal())),
                withinHorizon(reentries.stream().min(byTime).orElseThrow()),
                withinHorizon(reentries.stream().max(byTime).orElseThrow()),
                decay,
                effort.evaluations,
                effort.steps,
                effort.runs,
                List.copyOf(warnings));
    }

    private boolean staysUp(ScenarioRuns coarse) {
        return courses(coarse)
                .allMatch(course -> course.end() instanceof Waypoint.Averaged
                        && course.log().decay() < SAFE_DECAY
                        && course.log().lowestKm() > problem.stopAltitudeKm() + SAFE_CLEARANCE_KM);
    }

    /** The mean scenario's lifetime with more drag, and then with less. */
    private List<Double> nudgedLifetimes() {
        SplitForces forces = new SplitForces(problem.forces());
        return Stream.of(1 + DRAG_NUDGE, 1 - DRAG_NUDGE)
                .map(factor -> runs(under(forces.withDragTimes(factor), problem), Resolution.COARSE, true, 0.9, 1))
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

    private static Stream<Course> courses(ScenarioRuns runs) {
        return Stream.of(SolarActivity.values()).map(runs::under);
    }

    private static Problem under(Forces forces, Problem problem) {
        return new Problem(
                problem.initial(),
                problem.center(),
                problem.duration(),
                forces,
                problem.environment(),
                problem.stopAltitudeKm());
    }
}
