package dev.apsis.engine.lifetime;

import dev.apsis.engine.Warning;
import dev.apsis.engine.orbit.Constants;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/**
 * Lifetimes against Orekit's numerical propagator, on 40 seeded random orbits and on some chosen to be awkward. It
 * prints the errors against Orekit's kept answers. With the argument {@code random} or {@code awkward} it first has
 * Orekit fly those of that set that have no answer yet, which needs CSSI's space weather in APSIS_DATA_DIR.
 * Orekit's cache of frames sometimes fails with a division by zero after many epochs; a new run goes on from there.
 */
public final class LifetimeStudy {
    /** On a round orbit and an eccentric one, Orekit's answer moved by 0.01% when this was ten times tighter. */
    private static final double TOLERANCE_M = 0.1;

    private LifetimeStudy() {}

    public static void main(String[] args) throws IOException {
        for (String set : args) {
            flyWithOrekit(set.equals("random") ? StudyOrbits.random() : StudyOrbits.awkward(), set + ".json");
        }
        report("named", LifetimeCase.named());
        report("random", LifetimeCase.listed("random.json"));
        report("awkward", LifetimeCase.listed("awkward.json"));
    }

    private static void flyWithOrekit(List<LifetimeCase> cases, String file) throws IOException {
        List<String> lines = new ArrayList<>();
        Path path = LifetimeCase.FOLDER.resolve(file);
        List<LifetimeCase> kept = LifetimeCase.listed(file);
        for (LifetimeCase known : cases) {
            double days = kept.stream()
                    .filter(old ->
                            old.request().toString().equals(known.request().toString()))
                    .map(LifetimeCase::expectedDays)
                    .findFirst()
                    .orElseGet(() -> orekitDays(known.resolve()));
            ObjectNode json = JsonMapper.shared().createObjectNode().put("about", known.name());
            json.set("request", known.request());
            json.putObject("expected").put("days", days).put("source", "Orekit 13.1.8, numerical");
            lines.add(json.toString());
            Files.writeString(path, "[\n" + String.join(",\n", lines) + "\n]\n");
        }
    }

    private static double orekitDays(LifetimeCase.Resolved resolved) {
        double roughly = LifetimeCase.days(resolved.estimate().reentry());
        OrekitLifetime orekit = OrekitLifetime.of(resolved.problem(), resolved.epoch(), TOLERANCE_M, roughly);
        return Math.rint(1e6 * orekit.days()) / 1e6;
    }

    private static void report(String set, List<LifetimeCase> cases) {
        List<Double> errors = new ArrayList<>();
        for (LifetimeCase known : cases) {
            Lifetime lifetime = known.resolve().estimate();
            double days = LifetimeCase.days(lifetime.reentry());
            errors.add(100 * Math.abs(days / known.expectedDays() - 1));
            System.out.printf(
                    Locale.ROOT,
                    "%-46s Orekit %9.3f d  error %+6.2f%%  uncertainty %5.2f%%  %7d evaluations %s%n",
                    known,
                    known.expectedDays(),
                    100 * (days / known.expectedDays() - 1),
                    lifetime.reentry() == null ? 0 : 100 * lifetime.reentry().uncertaintyS() / Constants.DAY_S / days,
                    lifetime.evaluations(),
                    lifetime.warnings().stream().map(Warning::code).toList());
        }
        if (errors.isEmpty()) {
            return;
        }
        errors.sort(null);
        System.out.printf(
                Locale.ROOT,
                "%s: %d of %d within 2%%, median %.2f%%, worst %.2f%%%n%n",
                set,
                errors.stream().filter(error -> error <= 2).count(),
                errors.size(),
                errors.get(errors.size() / 2),
                errors.get(errors.size() - 1));
    }
}
