package dev.apsis.formats.input;

import dev.apsis.engine.force.Gravity;
import dev.apsis.environment.frames.Frame;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The point that a file's positions are measured from. */
enum Origin {
    EARTH("earth", "the Earth", Gravity.EARTH_MU),
    SUN("sun", "the Sun", Origin.SUN_MU),
    BARYCENTER("ssb", "the solar system's barycentre", Origin.SUN_MU);

    /** DE440's, in km^3/s^2, which JPL's and the Minor Planet Center's elements go with. */
    private static final double SUN_MU = 132_712_440_041.279_42;

    private final String label;
    private final String title;
    private final double mu;

    Origin(String label, String title, double mu) {
        this.label = label;
        this.title = title;
        this.mu = mu;
    }

    static Origin of(Field field) {
        return switch (field.key().replace("centre", "center")) {
            case "earth", "earth399" -> EARTH;
            case "sun", "sun10" -> SUN;
            case "ssb", "solarsystembarycenter", "solarsystembarycenter0" -> BARYCENTER;
            default ->
                throw field.invalid("is a centre that Apsis lacks. It has the Earth, the Sun and the solar "
                        + "system's barycentre.");
        };
    }

    /** Its name in a request. */
    String label() {
        return label;
    }

    String title() {
        return title;
    }

    /** The usual gravitational parameter of elements about it, in km^3/s^2. */
    double mu() {
        return mu;
    }

    /** Whether an orbit given about it is followed about the Sun. */
    boolean solar() {
        return this != EARTH;
    }

    /** The name that the axes of ICRF have about it. */
    Frame inertial() {
        return solar() ? Frame.ICRF : Frame.GCRF;
    }

    /** A request's default forces with these added, since a request that names any force gets no others. */
    Map<String, Object> defaultForcesWith(Map<String, Object> added) {
        Map<String, Object> forces = new LinkedHashMap<>();
        if (solar()) {
            forces.put(
                    "thirdBodies",
                    List.of("mercury", "venus", "earth", "moon", "mars", "jupiter", "saturn", "uranus", "neptune"));
            forces.put("relativity", true);
        } else {
            forces.put("gravity", Map.of("model", "egm96"));
            forces.put("thirdBodies", List.of("sun", "moon"));
        }
        forces.putAll(added);
        return forces;
    }
}
