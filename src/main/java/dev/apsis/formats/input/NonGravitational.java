package dev.apsis.formats.input;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** JPL's parameters of a comet's jets or an asteroid's Yarkovsky drift, as a request's {@code forces}. */
final class NonGravitational {
    /** The constants of g(r): JPL's name, the request's, and the value for water ice, which is JPL's default. */
    private static final List<LawConstant> LAW = List.of(
            new LawConstant("ALN", "alpha", 0.1112620426),
            new LawConstant("R0", "r0Au", 2.808),
            new LawConstant("NM", "m", 2.15),
            new LawConstant("NN", "n", 5.093),
            new LawConstant("NK", "k", 4.6142));

    /** The names of all the parameters. */
    static final String NAMES = "A[123]|ALN|R0|N[MNK]|DT|AMRAT";

    private final Map<String, Double> values = new HashMap<>();

    private record LawConstant(String jplName, String name, double forWaterIce) {}

    /** Takes a parameter by JPL's name for it. */
    void put(Field parameter) {
        values.put(parameter.label(), parameter.number());
    }

    /** The default forces with these among them; null if there are none that a request can take. */
    @Nullable
    Map<String, Object> forces(Origin origin, States states) {
        if (value("AMRAT") != 0) {
            states.ignored("The file's area-to-mass ratio AMRAT is not used. Give it under forces.srp.");
        }
        if (value("A1") == 0 && value("A2") == 0 && value("A3") == 0) {
            return null;
        }
        if (!origin.solar()) {
            states.ignored("The file's non-gravitational parameters are not used: they act only about the Sun.");
            return null;
        }
        if (value("DT") != 0) {
            states.ignored("The file's delay DT of " + value("DT") + " days is not used, so the outgassing peaks at "
                    + "perihelion and the orbit will drift from JPL's.");
        }
        Map<String, Object> law = new LinkedHashMap<>();
        LAW.forEach(
                constant -> law.put(constant.name(), values.getOrDefault(constant.jplName(), constant.forWaterIce())));
        Map<String, Object> outgassing = new LinkedHashMap<>();
        List.of("A1", "A2", "A3").forEach(name -> outgassing.put(name.toLowerCase(Locale.ROOT), value(name)));
        outgassing.put("law", law);
        return origin.defaultForcesWith(Map.of("outgassing", outgassing));
    }

    private double value(String name) {
        return values.getOrDefault(name, 0.0);
    }
}
