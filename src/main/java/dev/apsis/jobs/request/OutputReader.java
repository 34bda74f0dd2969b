package dev.apsis.jobs.request;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.engine.orbit.Constants;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads the times of a request's {@code output}. The listed epochs come first, since they may define the span. */
final class OutputReader {
    private static final int DEFAULT_ROWS = 1000;
    private static final double[] ROUND_STEPS = {
        0.001, 0.01, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 20, 30, 60, 120, 180, 300, 600, 900, 1200, 1800, 3600, 7200,
        10_800, 21_600, 43_200
    };

    private final Fields fields;
    private final long maxRows;
    private final double @Nullable [] listed;
    private boolean defaultStep;

    OutputReader(Fields fields, InitialState start, long maxRows) {
        this.fields = fields;
        this.maxRows = maxRows;
        listed = fields.has("epochs") ? epochs(fields, start) : null;
    }

    private static double[] epochs(Fields fields, InitialState start) {
        fields.forbid("Give only one of step and epochs.", "step");
        List<JsonNode> items = fields.list("epochs", 0, Integer.MAX_VALUE, "epochs");
        double[] seconds = new double[items.size()];
        for (int i = 0; i < seconds.length; i++) {
            String path = "epochs/" + i;
            String text = fields.text(path, items.get(i));
            seconds[i] = start.secondsTo(text == null ? null : fields.attempt(path, () -> start.parseEpoch(text)));
        }
        return seconds;
    }

    /** The times of the listed epochs, with NaN for a bad one; null if there is no list. */
    double @Nullable [] listed() {
        return listed;
    }

    /** Whether Apsis chose the step, now or when it first read this request. Known once the times are read. */
    boolean defaultStep() {
        return defaultStep;
    }

    /** Null if they have a fault, or the span has. */
    @Nullable
    OutputTimes times(GivenSpan span) {
        boolean marked = fields.has("defaultStep") && fields.flag("defaultStep", false);
        fields.echo().remove("defaultStep");
        if (listed != null) {
            return within(span, listed);
        }
        double round = roundStep(span.length());
        double step = fields.has("step") ? fields.seconds("step") : fields.number("step", Range.ANY, round);
        defaultStep = !fields.has("step") || (marked && step == round);
        if (defaultStep) {
            fields.echo().put("defaultStep", true);
        }
        if (step < 0 && span.last() > span.first()) {
            fields.fault("step", "Must be positive, since the run goes forward.");
        } else if (Math.abs(step) < OutputTimes.RESOLUTION_S && span.length() != 0) {
            fields.fault("step", "Must be a nanosecond or more. For the two ends alone, give the duration.");
        } else if (!Double.isNaN(step) && span.known()) {
            return withinLimit("step", OutputTimes.every(span.first(), span.last(), step));
        }
        return null;
    }

    private @Nullable OutputTimes within(GivenSpan span, double[] seconds) {
        for (int i = 0; i < seconds.length; i++) {
            double outside = span.outside(seconds[i]);
            if (outside > 0) {
                fields.fault(
                        "epochs/" + i,
                        "Lies " + Wording.figure(outside) + " s outside the span. Leave it out or widen the span, or"
                                + " give no span at all and let the epochs define it.");
            }
        }
        if (!fields.sound() || !span.known()) {
            return null;
        }
        double[] inside = Arrays.stream(seconds).map(span::clamp).toArray();
        return withinLimit("epochs", OutputTimes.listed(span.first(), span.last(), inside));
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
    private static double roundStep(double length) {
        if (length == 0 || Double.isNaN(length)) {
            return 1;
        }
        double least = length / (DEFAULT_ROWS - 1);
        for (double step : ROUND_STEPS) {
            if (step >= least) {
                return step;
            }
        }
        double decade = Constants.DAY_S;
        while (5 * decade < least) {
            decade *= 10;
        }
        return decade >= least ? decade : 2 * decade >= least ? 2 * decade : 5 * decade;
    }
}
