package dev.apsis.jobs.request;

import dev.apsis.engine.event.AltitudeCrossings;
import dev.apsis.engine.event.Approaches;
import dev.apsis.engine.event.Apsides;
import dev.apsis.engine.event.Eclipses;
import dev.apsis.engine.event.EventType;
import dev.apsis.engine.event.Nodes;
import dev.apsis.engine.event.Passes;
import dev.apsis.engine.event.Plane;
import dev.apsis.engine.event.Station;
import dev.apsis.engine.event.Watch;
import dev.apsis.engine.force.Body;
import dev.apsis.engine.orbit.Center;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads the {@code events} of a request.
 *
 * @param equator the xy plane of the output's frame
 */
record EventsReader(Fields request, Center center, Plane equator, int maxEntries) {
    private static final List<String> TYPES = List.of("apsis", "node", "altitude", "eclipse", "pass", "approach");

    /** From the deepest ocean floor to the edge of space. */
    private static final Range STATION_HEIGHT_M = Range.between(-12_000, 100_000);

    /** Those that have no fault. */
    List<Watch> read() {
        List<Watch> watches = new ArrayList<>();
        for (Fields entry : request.objects("events", maxEntries, "entries")) {
            Watch watch = watch(entry);
            if (watch != null) {
                watches.add(watch);
            }
        }
        return watches;
    }

    private @Nullable Watch watch(Fields fields) {
        fields.allow("type", "name", "stop", "count", "altitudeKm", "station", "minElevationDeg", "body", "withinKm");
        String label = fields.requiredChoice("type", TYPES, type -> type);
        String name = fields.has("name") ? fields.text("name", ScenarioReader.MAX_NAME_LENGTH) : null;
        if (label == null) {
            return null;
        }
        forbidUnless(fields, label, "altitude", "altitudeKm");
        forbidUnless(fields, label, "pass", "station", "minElevationDeg");
        forbidUnless(fields, label, "approach", "body", "withinKm");
        EventType type = type(fields, label);
        if (type.needsGround() && !center.hasGround()) {
            fields.fault(
                    "type",
                    label + " applies about the Earth only. About the " + center.title()
                            + ", give apsis, node or approach.");
        }
        String stop = null;
        double count = 1;
        if (fields.has("stop")) {
            stop = fields.requiredChoice("stop", type.kinds(), kind -> kind);
            count = fields.number("count", Range.whole(1, Integer.MAX_VALUE), 1);
        } else {
            fields.forbid("Goes with stop: the run ends at that occurrence.", "count");
        }
        return fields.sound() ? new Watch(type, name, stop, (int) count) : null;
    }

    private static void forbidUnless(Fields fields, String label, String owner, String... names) {
        if (!label.equals(owner)) {
            fields.forbid("Goes with the type \"" + owner + "\".", names);
        }
    }

    private EventType type(Fields fields, String label) {
        return switch (label) {
            case "apsis" -> new Apsides();
            case "node" -> new Nodes(equator);
            case "altitude" -> new AltitudeCrossings(fields.number("altitudeKm", ScenarioReader.ALTITUDE_KM));
            case "eclipse" -> new Eclipses();
            case "pass" ->
                new Passes(
                        station(fields.requiredObject("station")),
                        Math.toRadians(fields.number("minElevationDeg", Range.between(-90, 90), 0)));
            default -> {
                Body body = fields.requiredChoice("body", List.of(Body.values()), Body::label);
                double withinKm =
                        fields.has("withinKm") ? fields.number("withinKm", Range.POSITIVE) : Double.POSITIVE_INFINITY;
                yield new Approaches(Objects.requireNonNullElse(body, Body.SUN), withinKm);
            }
        };
    }

    private static Station station(Fields fields) {
        fields.allow("latitudeDeg", "longitudeDeg", "heightM");
        return new Station(
                Math.toRadians(fields.number("latitudeDeg", Range.between(-90, 90))),
                Math.toRadians(fields.number("longitudeDeg", Range.between(-360, 360))),
                fields.number("heightM", STATION_HEIGHT_M, 0) / 1000);
    }
}
