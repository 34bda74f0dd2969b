package dev.apsis.engine.lifetime;

import dev.apsis.engine.method.Monitor;
import dev.apsis.engine.method.Problem;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The three scenarios at one resolution. They are one run for as long as their weather is the same. */
final class ScenarioRuns {
    /** An orbit that decays by less than this in one scenario does the same in all, to some tens of metres. */
    private static final double NEGLIGIBLE_DECAY = 1e-4;

    private final Problem problem;
    private final WeatherScenarios weather;
    private final Resolution resolution;
    private final boolean averaging;
    private final Effort effort;
    private final Monitor monitor;
    private final Map<SolarActivity, Course> courses = new EnumMap<>(SolarActivity.class);
    private @Nullable Course shared;

    /** Where a run ended, and what it saw. */
    record Course(Waypoint end, DecayLog log) {
        /** The time of the re-entry; infinite if there was none. */
        double downAt() {
            return end instanceof Waypoint.Down ? end.seconds() : Double.POSITIVE_INFINITY;
        }
    }

    /** Runs nothing yet. */
    ScenarioRuns(
            Problem problem,
            WeatherScenarios weather,
            Resolution resolution,
            boolean averaging,
            Effort effort,
            Monitor monitor) {
        this.problem = problem;
        this.weather = weather;
        this.resolution = resolution;
        this.averaging = averaging;
        this.effort = effort;
        this.monitor = monitor;
    }

    /** Runs a scenario, unless it has run. */
    Course under(SolarActivity activity) {
        Course course = courses.get(activity);
        if (course == null) {
            Course mean = courses.get(SolarActivity.MEAN);
            boolean airless = mean != null && mean.log().decay() < NEGLIGIBLE_DECAY;
            course = mean != null && airless ? mean : continued(shared(), activity, problem.duration());
            courses.put(activity, course);
        }
        return course;
    }

    private Course shared() {
        Course common = shared;
        if (common == null) {
            Course start = new Course(new Waypoint.Flying(0, problem.initial()), new DecayLog());
            common = continued(start, SolarActivity.MEAN, Math.min(weather.sharedUntil(), problem.duration()));
            shared = common;
        }
        return common;
    }

    private Course continued(Course from, SolarActivity activity, double until) {
        Problem scenario = new Problem(
                problem.initial(),
                problem.center(),
                problem.duration(),
                problem.forces(),
                weather.under(activity),
                problem.stopAltitudeKm());
        int count = SolarActivity.values().length;
        Monitor part = monitor.part((double) activity.ordinal() / count, (activity.ordinal() + 1.0) / count);
        DecayLog log = from.log().copy();
        Descent descent = new Descent(scenario, resolution, averaging, log, effort, part);
        Waypoint end = descent.follow(from.end(), until);
        effort.runs += end.equals(from.end()) ? 0 : 1;
        return new Course(end, log);
    }
}
