package dev.apsis.jobs.request;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Center;
import dev.apsis.engine.orbit.State;
import dev.apsis.engine.uncertainty.Covariance;
import dev.apsis.environment.JobData;
import dev.apsis.environment.PhysicalData;
import dev.apsis.environment.frames.Frame;
import dev.apsis.environment.planets.BodyStates;
import dev.apsis.environment.planets.EphemerisPoint;
import dev.apsis.environment.sgp4.Tle;
import dev.apsis.environment.time.Epoch;
import dev.apsis.environment.time.TimeScale;
import dev.apsis.environment.time.Timeline;
import dev.apsis.formats.output.Origin;
import dev.apsis.formats.output.Presentation;
import dev.apsis.formats.output.Units;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The {@code initialState} of a request. Its fields are read first, since the rest of the request depends on them; the
 * state itself comes last, since elements depend on the forces' mu.
 *
 * <p>A bad time scale, centre, frame or unit gives way to its default, so that the rest can still be checked.
 */
final class InitialState {
    /** The points about which a state may be given. */
    static final List<Origin> ORIGINS = List.of(Origin.EARTH, Origin.SUN, Origin.SSB);

    private static final int MAX_DESIGNATOR_LENGTH = 300;

    private final Fields fields;
    private final PhysicalData data;
    private final TimeScale timeScale;
    private final Origin origin;
    private final Center center;
    private final Frame frame;
    private final Units units;
    private final @Nullable Epoch epoch;
    private final @Nullable Tle tle;
    private final Identity identity;
    private final @Nullable GivenCovariance givenCovariance;

    /** The field that gives the state; null unless exactly one does. */
    private final @Nullable String form;

    private double @Nullable [] vectors;
    private @Nullable GivenElements elements;
    private @Nullable Covariance covariance;

    InitialState(Fields fields, PhysicalData data) {
        this.fields = fields;
        this.data = data;
        fields.allow(
                "epoch",
                "timeScale",
                "center",
                "frame",
                "units",
                "position",
                "velocity",
                "elements",
                "tle",
                "meanElements",
                "covariance",
                "objectName",
                "designator");
        // The epoch is read after its time scale, but leads the echo.
        fields.echo().putNull("epoch");
        timeScale = timeScale(fields, TimeScale.UTC);
        origin = fields.choiceOr("center", ORIGINS, Origin::label, Origin.EARTH);
        center = centerOf(origin);
        boolean onlyVelocity = fields.has("velocity") && !fields.has("position");
        form = fields.oneOf(
                onlyVelocity ? "velocity" : "position",
                "elements",
                fields.has("meanElements") ? "meanElements" : "tle");
        boolean mean = form != null && hasMeanElements();
        frame = frame(
                fields,
                center,
                mean ? Frame.TEME : Presentation.framesAbout(center).get(0),
                "");
        units = units(fields, Units.KM);

        tle = mean ? readMeanElements() : null;
        epoch = readEpoch();
        if ("elements".equals(form)) {
            elements = new GivenElements(fields.object("elements"), units, this::parseEpoch);
            if (frame == Frame.ITRF) {
                fields.fault(
                        "frame",
                        "Elements have no meaning in ITRF, which turns with the Earth. Give them in an inertial frame"
                                + " such as GCRF, or give a position and a velocity.");
            }
        } else if (form != null && !mean) {
            vectors = vectors(fields, units);
        }
        givenCovariance = fields.has("covariance")
                ? GivenCovariance.read(fields.object("covariance"), center, frame, units)
                : null;
        identity = readIdentity();
    }

    /** The body about which the orbit is followed. */
    static Center centerOf(Origin origin) {
        return origin == Origin.EARTH ? Center.EARTH : Center.SUN;
    }

    static TimeScale timeScale(Fields fields, TimeScale otherwise) {
        return fields.choiceOr("timeScale", List.of(TimeScale.values()), TimeScale::name, otherwise);
    }

    static Units units(Fields fields, Units otherwise) {
        return fields.choiceOr("units", List.of(Units.values()), Units::label, otherwise);
    }

    /** @param advice follows the list of frames in a refusal */
    static Frame frame(Fields fields, Center center, Frame otherwise, String advice) {
        String name = fields.has("frame") ? fields.text("frame") : null;
        Frame frame = otherwise;
        try {
            frame = name == null ? otherwise : Presentation.frameAbout(center, name);
        } catch (IllegalArgumentException e) {
            fields.fault("frame", e.getMessage() + advice);
        }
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

    private @Nullable Tle readMeanElements() {
        if (!center.hasGround()) {
            fields.fault("center", "A TLE is an orbit about the Earth. Leave center out.");
        } else if (frame != Frame.TEME && frame != Frame.GCRF) {
            fields.fault(
                    "frame", "A TLE is always in TEME. Leave frame out here, and set output.frame for the results.");
        }
        return new MeanElementsReader(fields, data).read();
    }

    private @Nullable Epoch readEpoch() {
        if (fields.has("epoch") || !hasMeanElements()) {
            return fields.parsed("epoch", this::parseEpoch);
        }
        Tle set = tle;
        String own = set == null || form == null
                ? null
                : fields.attempt(form, () -> data.time().format(data.sgp4().epoch(set), timeScale));
        // It goes by way of its text, so that the echo means exactly this instant.
        fields.echo().put("epoch", own);
        return own == null ? null : parseEpoch(own);
    }

    private Identity readIdentity() {
        String name = fields.has("objectName") ? fields.text("objectName", ScenarioReader.MAX_NAME_LENGTH) : null;
        String designator = fields.has("designator") ? fields.text("designator", MAX_DESIGNATOR_LENGTH) : null;
        if (tle == null) {
            return new Identity(name, designator, null);
        }
        return new Identity(
                name != null ? name : Wording.storable(tle.name(), ScenarioReader.MAX_NAME_LENGTH),
                designator != null ? designator : Wording.storable(tle.designator(), MAX_DESIGNATOR_LENGTH),
                tle.catalogNumber() == 0 ? null : tle.catalogNumber());
    }

    Epoch parseEpoch(String text) {
        return data.time().parse(text, timeScale);
    }

    /** The job's seconds from the state's epoch to another; NaN if either has a fault. */
    double secondsTo(@Nullable Epoch other) {
        return epoch == null || other == null
                ? Double.NaN
                : Timeline.of(epoch, center).secondsTo(other);
    }

    @Nullable
    Epoch epoch() {
        return epoch;
    }

    TimeScale timeScale() {
        return timeScale;
    }

    /** The point from which the given numbers and the results are measured. */
    Origin origin() {
        return origin;
    }

    boolean barycentric() {
        return origin == Origin.SSB;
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
        return hasMeanElements() && center.hasGround() ? Frame.GCRF : frame;
    }

    Units units() {
        return units;
    }

    Identity identity() {
        return identity;
    }

    /** Whether the state is given as a TLE or an OMM's elements, sound or not. */
    boolean hasMeanElements() {
        return fields.has("tle") || fields.has("meanElements");
    }

    @Nullable
    Tle tle() {
        return tle;
    }

    /** In km on the engine's axes, once the state is resolved. */
    @Nullable
    Covariance covariance() {
        return covariance;
    }

    /**
     * What a job must be told if its state comes from mean elements.
     *
     * @param firstRow the seconds from the epoch to the span's start, at which the set's age is told if it is greater
     */
    Optional<Warning> meanElementsWarning(double firstRow) {
        if (tle == null || epoch == null || Double.isNaN(firstRow)) {
            return Optional.empty();
        }
        double age = epoch.secondsSince(data.sgp4().epoch(tle));
        return Optional.of(
                data.sgp4().warning(tle, Math.abs(age + firstRow) > Math.abs(age) ? epoch.plus(firstRow) : epoch));
    }

    /** To be called only if the epoch has no fault. */
    Presentation presentation(Frame shownFrame, Units shownUnits, double mu) {
        return new Presentation(data, Objects.requireNonNull(epoch), timeScale, center, shownFrame, shownUnits, mu)
                .about(origin);
    }

    /** The state in km on the engine's axes, about its centre; null if there is a fault, here or before. */
    @Nullable
    State resolve(JobData job, double mu, double stopAltitudeKm, List<Warning> warnings) {
        Epoch at = epoch;
        double[] y = at == null || form == null || !fields.sound() ? null : inertial(at, form, mu, warnings);
        if (at == null || form == null || y == null) {
            return null;
        }
        if (givenCovariance != null) {
            covariance = givenCovariance.inertial(data, at, State.of(y));
            job.useFrame(Objects.requireNonNullElse(givenCovariance.frame(), frame));
        }
        if (barycentric()) {
            BodyStates bodies = fields.attempt("center", () -> job.bodyStates(center));
            if (bodies == null) {
                return null;
            }
            bodies.add(EphemerisPoint.SSB, EphemerisPoint.SUN, 0, y, 0);
        }
        State state = State.of(y);
        new Plausibility(fields, form, center, units, state)
                .check(() -> data.transform(Frame.ITRF, at), stopAltitudeKm, mu, warnings);
        return fields.sound() ? state : null;
    }

    /** The given state on the engine's axes, still about its own origin. */
    private double @Nullable [] inertial(Epoch at, String field, double mu, List<Warning> warnings) {
        Tle set = tle;
        if (set != null) {
            return fields.attempt(field, () -> data.sgp4().state(set, at).toArray());
        }
        double[] y = elements != null ? elements.state(Timeline.of(at, center), mu) : vectors;
        if (elements != null && barycentric()) {
            warnings.add(new Warning(
                    "barycentric-elements",
                    "The elements were read with the job's central mu, " + Wording.figure(mu) + " km^3/s^2. Barycentric"
                            + " elements often count the planets' mass too, which makes the speed 0.07% greater. A"
                            + " position and a velocity leave no doubt."));
        }
        if (y != null) {
            data.transform(frame, at).toInertial(0, y, 0);
        }
        return y;
    }
}
