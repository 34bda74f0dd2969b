package dev.apsis.jobs.request;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.MissingNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * One JSON object of a request, being read. Each accessor checks a field and copies it, or its default, into the echo.
 *
 * <p>A bad field is recorded and reading goes on: the accessor then returns NaN or null, and {@link #sound()} turns
 * false. A field that is {@code null} counts as not given.
 */
final class Fields {
    /** Keeps products of a few inputs finite. */
    private static final double LARGEST = 1e30;

    private final JsonNode source;
    private final String pointer;
    private final Faults faults;
    private final @Nullable Fields parent;
    private final ObjectNode echo = JsonNodeFactory.instance.objectNode();
    private boolean sound = true;

    Fields(JsonNode source, String pointer, Faults faults) {
        this(source, pointer, faults, null);
    }

    private Fields(JsonNode source, String pointer, Faults faults, @Nullable Fields parent) {
        this.source = source;
        this.pointer = pointer;
        this.faults = faults;
        this.parent = parent;
        if (!source.isObject() && !source.isMissingNode()) {
            fault("Must be an object, not " + describe(source) + ".");
        }
    }

    ObjectNode echo() {
        return echo;
    }

    /** Whether every value read so far, here and below, can be used. Unknown fields do not spoil their neighbours. */
    boolean sound() {
        return sound;
    }

    /** The faults of the whole request so far. */
    int faultCount() {
        return faults.count();
    }

    boolean has(String name) {
        return source.hasNonNull(name);
    }

    /** The field as it was sent, unchecked and not echoed. */
    JsonNode raw(String name) {
        return source.path(name);
    }

    /** Refuses every field but these. */
    Fields allow(Collection<String> known) {
        for (String name : source.propertyNames()) {
            if (!known.contains(name) && !faults.full()) {
                String advice = known.isEmpty()
                        ? "None is taken here."
                        : "The nearest known one is \"" + Wording.nearest(name, known) + "\".";
                faults.add(
                        pointer + "/" + name.replace("~", "~0").replace("/", "~1"),
                        "Unknown field " + Wording.quote(name) + ". " + advice);
            }
        }
        return this;
    }

    Fields allow(String... known) {
        return allow(List.of(known));
    }

    /** Refuses these fields, which are known but do not fit the others. */
    void forbid(String reason, String... names) {
        for (String name : names) {
            if (has(name)) {
                fault(name, reason);
            }
        }
    }

    /** Records a fault of this object as a whole. */
    void fault(String detail) {
        faults.add(pointer, detail);
        spoil();
    }

    /** Records a fault at a field, or at a path below one. */
    void fault(String path, String detail) {
        // What is not an object has been told so, and has no fields to be missing.
        if (source.isObject()) {
            faults.add(pointer + "/" + path, detail);
        }
        spoil();
    }

    void excess(String path, String detail) {
        faults.addExcess(pointer + "/" + path, detail);
        spoil();
    }

    private void spoil() {
        for (Fields fields = this; fields != null; fields = fields.parent) {
            fields.sound = false;
        }
    }

    /** Runs a step that refuses bad input by an {@link IllegalArgumentException}, and lays the blame on a field. */
    <T> @Nullable T attempt(String path, Supplier<T> step) {
        try {
            return step.get();
        } catch (IllegalArgumentException e) {
            fault(path, String.valueOf(e.getMessage()));
            return null;
        }
    }

    /** Which one of several alternatives is given; null, and a fault, unless exactly one is. */
    @Nullable
    String oneOf(String... names) {
        List<String> given = new ArrayList<>(List.of(names));
        given.removeIf(name -> !has(name));
        if (given.size() == 1) {
            return given.get(0);
        }
        if (given.isEmpty()) {
            String leftEmpty = Stream.of(names).filter(source::has).findFirst().orElse(names[0]);
            fault(leftEmpty, "Give " + Wording.either(List.of(names)) + ".");
        } else {
            fault(given.get(1), "Give only one of " + String.join(" and ", given) + ".");
        }
        return null;
    }

    /** An object below this one; an empty one if it is not given. */
    Fields object(String name) {
        return object(name, JsonNodeFactory.instance.objectNode());
    }

    Fields object(String name, JsonNode otherwise) {
        Fields child = below(name, has(name) ? raw(name) : otherwise);
        echo.set(name, child.echo);
        return child;
    }

    Fields requiredObject(String name) {
        required(name, "an object");
        return object(name, MissingNode.getInstance());
    }

    /** The objects of a list that may be left out; none if there are more than a limit allows. */
    List<Fields> objects(String name, int limit, String ofWhat) {
        List<JsonNode> items = has(name) ? list(name, 0, Integer.MAX_VALUE, "objects") : List.of();
        if (items.size() > limit) {
            excess(name, "There are " + items.size() + " " + ofWhat + ", and a job may have " + limit + ". Split it.");
            return List.of();
        }
        List<Fields> objects = new ArrayList<>();
        for (JsonNode item : items) {
            objects.add(below(name + "/" + objects.size(), item));
        }
        if (has(name)) {
            echo.putArray(name).addAll(objects.stream().map(Fields::echo).toList());
        }
        return objects;
    }

    /** An object at a path below this one, whose echo the caller places. */
    Fields below(String path, JsonNode object) {
        return new Fields(object, pointer + "/" + path, faults, this);
    }

    double number(String name, Range range) {
        if (!required(name, "a number" + (range == Range.ANY ? "" : " (" + range.words() + ")"))) {
            return Double.NaN;
        }
        echo.set(name, raw(name));
        return number(name, raw(name), range);
    }

    double number(String name, Range range, double otherwise) {
        if (has(name)) {
            return number(name, range);
        }
        if (otherwise == (long) otherwise) {
            echo.put(name, (long) otherwise);
        } else {
            echo.put(name, otherwise);
        }
        return otherwise;
    }

    double number(String path, JsonNode node, Range range) {
        if (!node.isNumber()) {
            fault(path, "Must be a number, not " + describe(node) + ".");
        } else if (!(Math.abs(node.doubleValue()) <= LARGEST)) {
            fault(path, "Must be a finite number, of size 1e30 at most.");
        } else if (!range.holds().test(node.doubleValue())) {
            fault(path, "Must be " + range.words() + ", not " + node + ".");
        } else {
            return node.doubleValue();
        }
        return Double.NaN;
    }

    /** A whole number with all of its 64 bits, which a double would round; 0 if it has a fault. */
    long int64(String name) {
        JsonNode node = raw(name);
        boolean exact = node.isIntegralNumber()
                ? node.canConvertToLong()
                : node.isNumber() && node.canConvertToExactIntegral() && Math.ulp(node.doubleValue()) <= 1;
        if (!exact) {
            fault(name, "Must be a whole number that fits in 64 bits with its sign, not " + describe(node) + ".");
            return 0;
        }
        echo.set(name, node);
        return node.longValue();
    }

    /** A list of numbers; empty if it is not a list of the right length. */
    double[] numbers(String name, int fewest, int most, Range range) {
        List<JsonNode> items = list(name, fewest, most, "numbers");
        double[] values = new double[items.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = number(name + "/" + i, items.get(i), range);
        }
        return values;
    }

    /** The items of a list, echoed as they are; none if it is not a list of the right length. */
    List<JsonNode> list(String name, int fewest, int most, String ofWhat) {
        String size = most == Integer.MAX_VALUE
                ? fewest == 0 ? "" : fewest + " or more "
                : fewest == most ? most + " " : fewest + " to " + most + " ";
        if (!required(name, "a list of " + size + ofWhat)) {
            return List.of();
        }
        if (raw(name) instanceof ArrayNode array && array.size() >= fewest && array.size() <= most) {
            echo.set(name, array);
            return List.copyOf(array.values());
        }
        fault(name, "Must be a list of " + size + ofWhat + ", not " + describe(raw(name)) + ".");
        return List.of();
    }

    /** SI seconds, given as a number or as an ISO duration. */
    double seconds(String name) {
        if (!raw(name).isString()) {
            return number(name, Range.ANY);
        }
        Double seconds = parsed(name, Durations::seconds);
        return seconds == null ? Double.NaN : seconds;
    }

    boolean flag(String name, boolean otherwise) {
        if (has(name) && !raw(name).isBoolean()) {
            fault(name, "Must be true or false, not " + describe(raw(name)) + ".");
        }
        boolean value = raw(name).booleanValue(otherwise);
        echo.put(name, value);
        return value;
    }

    @Nullable
    String text(String name) {
        if (!required(name, "a string")) {
            return null;
        }
        echo.set(name, raw(name));
        return text(name, raw(name));
    }

    @Nullable
    String text(String name, int maxLength) {
        String text = text(name);
        if (text != null && text.codePointCount(0, text.length()) > maxLength) {
            fault(name, "Must have at most " + maxLength + " characters.");
        }
        return text;
    }

    @Nullable
    String text(String path, JsonNode node) {
        if (!node.isString()) {
            fault(path, "Must be a string, not " + describe(node) + ".");
            return null;
        }
        if (node.stringValue().codePoints().anyMatch(Wording::unstorable)) {
            fault(path, "Holds a NUL character or half of a surrogate pair, which cannot be stored. Remove it.");
            return null;
        }
        return node.stringValue();
    }

    /** A string, read by a parser that refuses it with an {@link IllegalArgumentException}. */
    <T> @Nullable T parsed(String name, Function<String, T> parser) {
        String text = text(name);
        return text == null ? null : attempt(name, () -> parser.apply(text));
    }

    /** One of some named values, in any letter case. The first is the default. */
    <T> @Nullable T choice(String name, List<T> values, Function<T, String> label) {
        T value = has(name) ? choice(name, raw(name), values, label) : values.get(0);
        if (value != null) {
            echo.put(name, label.apply(value));
        }
        return value;
    }

    /** One of some named values, with no default. */
    <T> @Nullable T requiredChoice(String name, List<T> values, Function<T, String> label) {
        if (!has(name)) {
            required(name, Wording.either(values.stream().map(label).toList()));
            return null;
        }
        return choice(name, values, label);
    }

    /** One of some named values. The default also stands in for a bad one. */
    <T> T choiceOr(String name, List<T> values, Function<T, String> label, T otherwise) {
        T given = has(name) ? choice(name, raw(name), values, label) : null;
        T value = given == null ? otherwise : given;
        echo.put(name, label.apply(value));
        return value;
    }

    @Nullable
    String choice(String name, String... values) {
        return choice(name, List.of(values), value -> value);
    }

    <T> @Nullable T choice(String path, JsonNode node, List<T> values, Function<T, String> label) {
        String text = text(path, node);
        if (text == null) {
            return null;
        }
        for (T value : values) {
            if (label.apply(value).equalsIgnoreCase(text)) {
                return value;
            }
        }
        fault(path, "Must be " + Wording.either(values.stream().map(label).toList()) + ", not " + describe(node) + ".");
        return null;
    }

    private boolean required(String name, String what) {
        if (!has(name)) {
            fault(name, "Is required: give " + what + ".");
        }
        return has(name);
    }

    private static String describe(JsonNode node) {
        return switch (node.getNodeType()) {
            case STRING -> "the text " + Wording.quote(node.stringValue());
            case ARRAY -> "a list of " + node.size();
            case OBJECT -> "an object";
            default -> node.toString();
        };
    }
}
