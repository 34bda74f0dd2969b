package dev.apsis.jobs.request;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.environment.time.Epoch;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Reads the times of a request's {@code output}.
 *
 * @param duration NaN if the span has a fault
 */
record OutputReader(Fields fields, InitialState start, double duration, long maxRows) {
    private static final int DEFAULT_ROWS = 1000;
    private static final double DAY = 86_400;
    private static final double[] ROUND_STEPS = {
        0.001, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600, 7200,
        10_800, 21_600, 43_200
    };

    /** Null if they have a fault, or the span has. */
    @Nullable
    OutputTimes times() {
        if (fields.has("epochs")) {
            fields.forbid("Give only one of step and epochs.", "step");
            return listed();
        }
        double step =
                fields.has("step") ? fields.seconds("step") : fields.number("step", Fields.Range.ANY, roundStep());
        if (step < 0 && duration > 0) {
            fields.fault("step", "Must be positive, since the run goes forward.");
        } else if (Math.abs(step) < OutputTimes.RESOLUTION_S && duration != 0) {
            fields.fault("step", "Must be a nanosecond or more. For the two ends alone, give the duration.");
        } else if (!Double.isNaN(step + duration)) {
            return withinLimit("step", OutputTimes.every(duration, step));
        }
        return null;
    }

    private @Nullable OutputTimes listed() {
        List<JsonNode> items = fields.list("epochs", 0, Integer.MAX_VALUE, "epochs");
        double[] seconds = new double[items.size()];
        Epoch origin = start.epoch();
        for (int i = 0; i < seconds.length; i++) {
            String path = "epochs/" + i;
            String text = fields.text(path, items.get(i));
            Epoch epoch = text == null ? null : fields.attempt(path, () -> start.parseEpoch(text));
            if (epoch != null && origin != null) {
                seconds[i] = epoch.secondsSince(origin);
                double outside = outside(seconds[i], duration);
                if (outside > 0) {
                    fields.fault(
                            path,
                            "Lies " + Wording.figure(outside) + " s outside the span. Leave it out, or lengthen the"
                                    + " span to hold it.");
                }
            }
        }
        return fields.sound() && !Double.isNaN(duration)
                ? withinLimit("epochs", OutputTimes.listed(duration, seconds))
                : null;
    }

    /** How far a time lies outside the span: zero if that is within the rounding of a printed epoch. */
    static double outside(double seconds, double duration) {
        double beyond = Math.max(Math.min(0, duration) - seconds, seconds - Math.max(0, duration));
        return beyond > OutputTimes.RESOLUTION_S / 2 + Math.ulp(seconds) ? beyond : 0;
    }

    private @Nullable OutputTimes withinLimit(String field, OutputTimes times) {
        if (times.count() <= maxRows) {
            return times;
        }
        fields.excess(
                field,
                "This makes " + times.count() + " rows, and an ephemeris may have " + maxRows
                        + ". Ask for fewer, or split the span.");
        return null;
    }

    /** The least round step that gives at most 1000 rows. */
    private double roundStep() {
        if (duration == 0 || Double.isNaN(duration)) {
            return 1;
        }
        double least = Math.abs(duration) / (DEFAULT_ROWS - 1);
        for (double step : ROUND_STEPS) {
            if (step >= least) {
                return step;
            }
        }
        double decade = DAY;
        while (5 * decade < least) {
            decade *= 10;
        }
        return decade >= least ? decade : 2 * decade >= least ? 2 * decade : 5 * decade;
    }
}
