package dev.apsis.jobs.request;

import dev.apsis.engine.method.OutputTimes;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.TimeScales;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The span of a job, in seconds from its state's epoch. Both ends are NaN if it has a fault.
 *
 * @param first the time of the first row
 * @param last the time of the last row; before the first in a backward run
 * @param field the one that gave the end, which takes the blame if the data do not reach so far
 */
record GivenSpan(double first, double last, String field) {
    private static final String NOW = "now";

    /** @param listed the times of {@code output.epochs}, if there are any; NaN for a bad one */
    static GivenSpan read(Fields request, InitialState start, double @Nullable [] listed, ReadingContext context) {
        double first = request.has("startEpoch") ? startEpoch(request, start, context) : 0;
        if (listed != null && listed.length > 0 && !request.has("duration") && !request.has("endEpoch")) {
            double least = Arrays.stream(listed).min().orElseThrow();
            double greatest = Arrays.stream(listed).max().orElseThrow();
            return request.has("startEpoch")
                    ? of(first, greatest > first ? greatest : least, "output/epochs")
                    : of(least, greatest, "output/epochs");
        }
        String field = request.oneOf("duration", "endEpoch");
        if (field == null) {
            return of(first, Double.NaN, "duration");
        }
        return of(
                first,
                field.equals("duration")
                        ? first + request.seconds(field)
                        : start.secondsTo(request.parsed(field, start::parseEpoch)),
                field);
    }

    static GivenSpan of(double first, double last, String field) {
        return Double.isNaN(first + last)
                ? new GivenSpan(Double.NaN, Double.NaN, field)
                : new GivenSpan(first + 0.0, last + 0.0, field);
    }

    private static double startEpoch(Fields request, InitialState start, ReadingContext context) {
        if (!NOW.equalsIgnoreCase(request.raw("startEpoch").stringValue(""))) {
            return start.secondsTo(request.parsed("startEpoch", start::parseEpoch));
        }
        TimeScales time = context.data().time();
        String utc = context.now().truncatedTo(ChronoUnit.MILLIS).toString();
        // It goes by way of its text, so that the stored request means exactly this instant.
        String text = time.format(time.parse(utc, TimeScale.UTC), start.timeScale());
        request.echo().put("startEpoch", text);
        return start.secondsTo(start.parseEpoch(text));
    }

    boolean known() {
        return !Double.isNaN(last);
    }

    boolean backward() {
        return last < first;
    }

    double length() {
        return Math.abs(last - first);
    }

    /** The earliest time through which the orbit is followed, the epoch included. */
    double earliest() {
        return Math.min(0, Math.min(first, last));
    }

    double latest() {
        return Math.max(0, Math.max(first, last));
    }

    /** The field that gave the end that lies farther from the epoch. */
    String farthestField() {
        return Math.abs(first) > Math.abs(last) && !field.startsWith("output") ? "startEpoch" : field;
    }

    /** The time within the span that is nearest to this one. */
    double clamp(double seconds) {
        return Math.max(Math.min(first, last), Math.min(seconds, Math.max(first, last)));
    }

    /** How far a time lies outside the span: zero if that is within the rounding of a printed epoch. */
    double outside(double seconds) {
        double beyond = Math.abs(seconds - clamp(seconds));
        return beyond > OutputTimes.RESOLUTION_S / 2 + Math.ulp(seconds) + (first == 0 ? 0 : Math.ulp(first))
                ? beyond
                : 0;
    }
}
