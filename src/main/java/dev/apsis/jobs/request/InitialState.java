package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Units;
import dev.apsis.jobs.request.Fields.Range;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The {@code initialState} of a request. Its fields are read first, since the rest of the request depends on them; the
 * state itself comes last, since elements depend on the forces' mu.
 *
 * <p>A bad time scale, centre, frame or unit gives way to its default, so that the rest can still be checked.
 */
final class InitialState {
    private final Fields fields;
    private final PhysicalData data;
    private final TimeScale timeScale;
    private final Center center;
    private final Frame frame;
    private final Units units;
    private final @Nullable Epoch epoch;

    private double @Nullable [] vectors;
    private @Nullable GivenElements elements;
    private final @Nullable Tle tle;

    InitialState(Fields fields, PhysicalData data) {
        this.fields = fields;
        this.data = data;
        fields.allow("epoch", "timeScale", "center", "frame", "units", "position", "velocity", "elements", "tle");
        // The epoch is read after its time scale, but leads the echo.
        fields.echo().putNull("epoch");
        timeScale = timeScale(fields, TimeScale.UTC);
        center = Objects.requireNonNullElse(
                fields.choice("center", List.of(Center.values()), Presentation::label), Center.EARTH);
        boolean onlyVelocity = fields.has("velocity") && !fields.has("position");
        String form = fields.oneOf(onlyVelocity ? "velocity" : "position", "elements", "tle");
        frame = frame(
                fields,
                center,
                "tle".equals(form)
                        ? Frame.TEME
                        : Presentation.framesAbout(center).get(0));
        units = units(fields, Units.KM);

        tle = "tle".equals(form) ? readTle() : null;
        epoch = readEpoch();
        if ("elements".equals(form)) {
            elements = new GivenElements(fields.object("elements"), units, this::parseEpoch);
            if (frame == Frame.ITRF) {
                fields.fault(
                        "frame",
                        "Elements have no meaning in ITRF, which turns with the Earth. Give them in GCRF, EME2000 or"
                                + " TEME, or give a position and a velocity.");
            }
        } else if (form != null && !form.equals("tle")) {
            vectors = vectors(fields, units);
        }
    }

    static TimeScale timeScale(Fields fields, TimeScale otherwise) {
        return fields.choiceOr("timeScale", List.of(TimeScale.values()), TimeScale::name, otherwise);
    }

    static Units units(Fields fields, Units otherwise) {
        return fields.choiceOr("units", List.of(Units.values()), Units::label, otherwise);
    }

    static Frame frame(Fields fields, Center center, Frame otherwise) {
        Frame given =
                fields.has("frame") ? fields.parsed("frame", name -> Presentation.frameAbout(center, name)) : null;
        Frame frame = Objects.requireNonNullElse(given, otherwise);
        fields.echo().put("frame", frame.name());
        return frame;
    }

    /** A position and a velocity, in km and km/s; null if either is not a list of three. */
    static double @Nullable [] vectors(Fields fields, Units units) {
        double[] r = fields.numbers("position", 3, 3, Range.ANY);
        double[] v = fields.numbers("velocity", 3, 3, Range.ANY);
        if (r.length != 3 || v.length != 3) {
            return null;
        }
        double[] y = {r[0], r[1], r[2], v[0], v[1], v[2]};
        units.toKm(y);
        return y;
    }

    private @Nullable Tle readTle() {
        if (center != Center.EARTH) {
            fields.fault("center", "A TLE is an orbit about the Earth. Leave center out.");
        } else if (frame != Frame.TEME && frame != Frame.GCRF) {
            fields.fault(
                    "frame", "A TLE is always in TEME. Leave frame out here, and set output.frame for the results.");
        }
        return fields.parsed("tle", Tle::parse);
    }

    private @Nullable Epoch readEpoch() {
        if (fields.has("epoch") || !fields.has("tle")) {
            return fields.parsed("epoch", this::parseEpoch);
        }
        Tle set = tle;
        String own = set == null
                ? null
                : fields.attempt("tle", () -> data.time().format(data.sgp4().epoch(set), timeScale));
        // It goes by way of its text, so that the echo means exactly this instant.
        fields.echo().put("epoch", own);
        return own == null ? null : parseEpoch(own);
    }

    Epoch parseEpoch(String text) {
        return data.time().parse(text, timeScale);
    }

    @Nullable
    Epoch epoch() {
        return epoch;
    }

    TimeScale timeScale() {
        return timeScale;
    }

    Center center() {
        return center;
    }

    /** The frame of the given numbers. */
    Frame frame() {
        return frame;
    }

    /** The frame of the results, unless another is asked for. */
    Frame resultFrame() {
        return fields.has("tle") && center == Center.EARTH ? Frame.GCRF : frame;
    }

    Units units() {
        return units;
    }

    /** The name that a TLE carries. */
    @Nullable
    String name() {
        return tle == null ? null : tle.name();
    }

    /** The state in km on the engine's axes; null if there is a fault, here or before. */
    @Nullable
    State resolve(double mu, double stopAltitudeKm, List<Warning> warnings) {
        Epoch at = epoch;
        Tle set = tle;
        if (at == null || !fields.sound()) {
            return null;
        }
        State state;
        if (set != null) {
            state = fields.attempt("tle", () -> data.sgp4().state(set, at));
            warnings.add(data.sgp4().warning(set, at));
        } else {
            double[] y = elements != null ? elements.state(at, mu) : vectors;
            if (y != null) {
                data.transform(frame, at).toInertial(0, y, 0);
            }
            state = y == null ? null : State.of(y);
        }
        if (state != null) {
            String form = set != null ? "tle" : elements != null ? "elements" : "position";
            new Plausibility(fields, form, center, units, state)
                    .check(() -> data.transform(Frame.ITRF, at), stopAltitudeKm, mu, warnings);
        }
        return fields.sound() ? state : null;
    }
}
