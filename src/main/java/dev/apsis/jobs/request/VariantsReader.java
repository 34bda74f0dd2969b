package dev.apsis.jobs.request;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.comparison.Variant;
import dev.apsis.engine.method.Method;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;

/** Reads a comparison's {@code methods} and accuracies into its runs. */
record VariantsReader(Fields request, ScenarioReader scenario, int maxRuns) {
    private static final int MAX_LABEL_LENGTH = 100;

    private record Entry(Fields fields, @Nullable String label, MethodChoice choice) {}

    List<Variant> read() {
        List<JsonNode> items = request.has("methods")
                ? request.list("methods", 1, Integer.MAX_VALUE, "methods")
                : Methods.all().stream()
                        .map(Method::name)
                        .<JsonNode>map(JsonNodeFactory.instance::stringNode)
                        .toList();
        ArrayNode echo = request.echo().putArray("methods");
        double[] accuracies = accuracies();
        long runs = (long) items.size() * Math.max(accuracies.length, 1);
        if (runs > maxRuns) {
            request.excess(
                    request.has("methods") ? "methods" : "accuraciesM",
                    "This makes " + runs + " runs, and a comparison may have " + maxRuns + ". Split it.");
            return List.of();
        }

        List<Entry> entries = entries(items);
        entries.stream()
                .filter(entry -> entry.choice().name().equals(Methods.SGP4))
                .findFirst()
                .ifPresent(entry -> scenario.useSgp4(entry.fields()));
        List<Variant> variants = new ArrayList<>();
        Set<String> labels = new HashSet<>();
        for (Entry entry : entries) {
            String label = entry.label() != null ? entry.label() : defaultLabel(entry, entries);
            if (!labels.add(label)) {
                entry.fields().fault("Two methods have the label " + Wording.quote(label) + ". Give each its own.");
            }
            echo.addObject().put("label", label).setAll(entry.fields().echo());
            for (int i = 0; i < accuracies.length && request.sound(); i++) {
                variants.add(new Variant(
                        request.has("accuraciesM") ? label + "@" + plain(accuracies[i]) + "m" : label,
                        entry.choice().name(),
                        entry.choice().options(),
                        accuracies[i]));
            }
        }
        return variants;
    }

    private List<Entry> entries(List<JsonNode> items) {
        List<Entry> entries = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            String path = "methods/" + i;
            JsonNode item = items.get(i);
            if (item.isString()) {
                if (request.choice(path, item, MethodChoice.NAMES, name -> name) == null) {
                    continue;
                }
                item = JsonNodeFactory.instance.objectNode().set("method", item);
            }
            Fields fields = request.below(path, item).allow("label", "method", "options");
            String label = fields.has("label") ? fields.text("label", MAX_LABEL_LENGTH) : null;
            if (label != null && label.isBlank()) {
                fields.fault("label", "Must not be blank.");
            }
            if (!fields.has("method")) {
                fields.fault("method", "Is required: give " + Wording.either(MethodChoice.NAMES) + ".");
                continue;
            }
            MethodChoice choice = MethodChoice.read(fields);
            if (choice != null) {
                entries.add(new Entry(fields, label, choice));
            }
        }
        return entries;
    }

    private double[] accuracies() {
        if (!request.has("accuraciesM")) {
            return new double[] {
                request.number(
                        "accuracyM", Range.POSITIVE, scenario.start().center().defaultAccuracyM())
            };
        }
        if (request.has("accuracyM")) {
            request.number("accuracyM", Range.POSITIVE);
            scenario.warn(ScenarioReader.ignored("accuracyM is ignored: accuraciesM takes its place."));
        }
        double[] accuracies = request.numbers("accuraciesM", 1, Integer.MAX_VALUE, Range.POSITIVE);
        Set<Double> seen = new HashSet<>();
        for (int i = 0; i < accuracies.length; i++) {
            if (!Double.isNaN(accuracies[i]) && !seen.add(accuracies[i])) {
                request.fault("accuraciesM/" + i, "Is repeated. Give each accuracy once.");
            }
        }
        return accuracies;
    }

    /** The method's name; with its options, such as cowell-rk4-steps100, if the method comes more than once. */
    private static String defaultLabel(Entry entry, List<Entry> entries) {
        String method = entry.choice().name();
        StringBuilder label = new StringBuilder(method);
        if (entries.stream()
                        .filter(other ->
                                other.label() == null && other.choice().name().equals(method))
                        .count()
                > 1) {
            entry.choice()
                    .options()
                    .values()
                    .forEach((option, value) -> label.append('-')
                            .append(value instanceof String ? "" : option)
                            .append(value instanceof Double number ? plain(number) : value));
        }
        return label.substring(0, Math.min(label.length(), MAX_LABEL_LENGTH));
    }

    private static String plain(double number) {
        BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
        return number < 1e-9 ? decimal.toString() : decimal.toPlainString();
    }
}
