package dev.apsis.jobs.request;

import dev.apsis.engine.accuracy.Methods;
import dev.apsis.engine.method.Method;
import dev.apsis.engine.method.Option;
import dev.apsis.engine.method.Options;
import dev.apsis.engine.method.Problem;
import dev.apsis.engine.mission.Mission;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A {@code method} with its {@code options}, checked against what the method itself declares. */
record MethodChoice(String name, Options options) {
    static final List<String> NAMES = Stream.of(
                    Stream.of(Methods.AUTO), Methods.all().stream().map(Method::name), Stream.of(Methods.SGP4))
            .flatMap(names -> names)
            .toList();

    /** Whether a request that has not been checked yet asks for SGP4. */
    static boolean isSgp4(JsonNode request) {
        return Methods.SGP4.equalsIgnoreCase(request.path("method").stringValue(""));
    }

    /** Null if either field has a fault. */
    static @Nullable MethodChoice read(Fields fields) {
        String name = fields.choice("method", NAMES, label -> label);
        Fields given = fields.object("options");
        if (name == null) {
            return null;
        }
        Method method = Methods.named(name).orElse(null);
        if (method == null) {
            if (!fields.raw("options").isEmpty()) {
                fields.fault("options", Wording.quote(name) + " takes no options. Name the method that they are for.");
            }
            return new MethodChoice(name, Options.NONE);
        }

        given.allow(method.options().stream().map(Option::name).toList());
        Map<String, Object> values = new LinkedHashMap<>();
        for (Option option : method.options()) {
            Object value = given.has(option.name()) ? value(given, option) : null;
            if (value != null) {
                values.put(option.name(), value);
            }
        }
        Options options = new Options(values);
        if (given.sound()) {
            method.conflict(options).ifPresent(reason -> given.fault(Wording.sentence(reason)));
        }
        return given.sound() ? new MethodChoice(name, options) : null;
    }

    private static @Nullable Object value(Fields given, Option option) {
        if (option instanceof Option.Choice choice) {
            return given.choice(choice.name(), choice.values(), label -> label);
        }
        if (option instanceof Option.Real real) {
            return given.number(real.name(), Range.between(real.min(), real.max()));
        }
        if (option instanceof Option.Whole whole) {
            return (int) given.number(whole.name(), Range.whole(whole.min(), whole.max()));
        }
        return given.flag(option.name(), false);
    }

    /** Refuses a method that does not apply to the problem, and names those that do. */
    void checkApplies(Fields fields, Mission mission) {
        Problem problem = mission.outline();
        Methods.named(name)
                .flatMap(method -> method.refusal(problem, options))
                .ifPresent(reason -> fields.fault(
                        "method",
                        name + " does not apply. " + Wording.sentence(reason)
                                + " These methods apply, with their default options: "
                                + String.join(", ", Methods.applicableTo(problem)) + "."));
    }
}
