package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.request.FieldError;
import jakarta.servlet.http.HttpServletRequest;
import java.net.URLDecoder;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.InvalidMediaTypeException;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/**
 * A request's query parameters, read as strictly as its body: every unknown, repeated or bad one is named at once.
 *
 * <p>The servlet's own parameters are never used. Asking for one would consume a body that curl has labelled as a form.
 */
final class Query {
    private static final int MAX_WAIT_S = 60;
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    private final HttpServletRequest request;
    private final Map<String, String> given = new LinkedHashMap<>();
    private final Set<String> known = new LinkedHashSet<>();
    private final List<FieldError> errors = new ArrayList<>();

    /** A route's parameters, as a record with a constructor that reads them from a {@link Query}. */
    interface Parameters {}

    Query(HttpServletRequest request) {
        this.request = request;
        for (String pair : StringUtils.tokenizeToStringArray(request.getQueryString(), "&")) {
            int equals = pair.indexOf('=');
            String name = decode(equals < 0 ? pair : pair.substring(0, equals));
            if (given.put(name, equals < 0 ? "" : decode(pair.substring(equals + 1))) != null) {
                reject(name, "Give " + name + " once.");
            }
        }
    }

    private static String decode(String text) {
        try {
            String decoded = URLDecoder.decode(text, UTF_8);
            if (decoded.indexOf(0) < 0) {
                return decoded;
            }
        } catch (IllegalArgumentException e) {
            throw new Refusal(ProblemType.MALFORMED_REQUEST, "The query has a broken escape. Write a % itself as %25.");
        }
        throw new Refusal(ProblemType.MALFORMED_REQUEST, "The query holds a null character. Take it out.");
    }

    /** An id in a path. One that is not well formed names nothing. */
    static UUID id(String text, String what) {
        if (!ID.matcher(text).matches()) {
            throw Refusal.notFound(what);
        }
        return UUID.fromString(text);
    }

    /** An empty value counts as none. */
    @Nullable
    String text(String name) {
        known.add(name);
        String value = given.get(name);
        return value == null || value.isEmpty() ? null : value;
    }

    /** Applies {@code reader} to the value, if there is one. Its IllegalArgumentException becomes the parameter's error. */
    <T> Optional<T> read(String name, Function<String, T> reader) {
        try {
            return Optional.ofNullable(text(name)).map(reader);
        } catch (IllegalArgumentException e) {
            reject(name, String.valueOf(e.getMessage()));
            return Optional.empty();
        }
    }

    <T> Optional<T> choice(String name, List<T> values) {
        return read(
                name,
                text -> values.stream()
                        .filter(value -> value.toString().equalsIgnoreCase(text))
                        .findFirst()
                        .orElseThrow(() -> new IllegalArgumentException("Give " + name + " as one of: "
                                + values.stream()
                                        .map(value -> value.toString().toLowerCase(Locale.ROOT))
                                        .collect(Collectors.joining(", "))
                                + ".")));
    }

    int whole(String name, int max, int otherwise) {
        return wholeFrom(name, 1, max).orElse(otherwise);
    }

    Optional<Integer> wholeFrom(String name, int min, int max) {
        return read(name, text -> {
            if (!text.matches("\\d{1,10}") || Long.parseLong(text) < min || Long.parseLong(text) > max) {
                throw new IllegalArgumentException(
                        "Give " + name + " as a whole number from " + min + " to " + max + ".");
            }
            return Integer.parseInt(text);
        });
    }

    /** Given with no value, it is true. */
    boolean flag(String name) {
        return choice(name, List.of(true, false)).orElse(given.containsKey(name));
    }

    @Nullable
    UUID uuid(String name, String wanted) {
        return read(name, text -> {
                    if (!ID.matcher(text).matches()) {
                        throw new IllegalArgumentException("Give " + name + " as " + wanted + ".");
                    }
                    return UUID.fromString(text);
                })
                .orElse(null);
    }

    /** The {@code wait} parameter. Given with no value, it asks for the longest wait. */
    Duration patience() {
        return read("wait", text -> {
                    if (!text.matches("\\d+(\\.\\d+)?([eE]-?\\d+)?") || Double.parseDouble(text) > MAX_WAIT_S) {
                        throw new IllegalArgumentException(
                                "Give wait as a number of seconds from 0 to " + MAX_WAIT_S + ".");
                    }
                    return Duration.ofMillis(Math.round(1e3 * Double.parseDouble(text)));
                })
                .orElse(Duration.ofSeconds(given.containsKey("wait") ? MAX_WAIT_S : 0));
    }

    /** By the {@code format} parameter, or else by the Accept header. The first offered is the default. */
    EphemerisFormat format(EphemerisFormat... offered) {
        return choice("format", List.of(offered))
                .orElseGet(() -> text("format") != null ? offered[0] : accepted(offered));
    }

    /** JSON or CSV. */
    EphemerisFormat tableFormat() {
        return format(EphemerisFormat.JSON, EphemerisFormat.CSV);
    }

    private EphemerisFormat accepted(EphemerisFormat... offered) {
        List<MediaType> wanted;
        try {
            wanted = MediaType.parseMediaTypes(Collections.list(request.getHeaders(HttpHeaders.ACCEPT)));
        } catch (InvalidMediaTypeException e) {
            throw new Refusal(
                    ProblemType.MALFORMED_REQUEST, "The Accept header cannot be read. Leave it out, and use ?format=.");
        }
        if (wanted.isEmpty()) {
            return offered[0];
        }
        return wanted.stream()
                .filter(type -> type.getQualityValue() > 0)
                .sorted(Comparator.comparing(MediaType::getQualityValue)
                        .reversed()
                        .thenComparing(MediaType::isWildcardSubtype))
                .flatMap(type ->
                        Stream.of(offered).filter(format -> type.includes(MediaType.valueOf(format.mediaType()))))
                .findFirst()
                .orElseThrow(() -> new Refusal(
                        ProblemType.NOT_ACCEPTABLE,
                        "Accept one of: "
                                + Stream.of(offered)
                                        .map(EphemerisFormat::mediaType)
                                        .distinct()
                                        .collect(Collectors.joining(", "))
                                + "."));
    }

    void reject(String name, String detail) {
        errors.add(new FieldError(name, detail));
    }

    /** Called once every parameter of the route has been asked for. */
    void check() {
        String takes = known.isEmpty() ? "none" : String.join(", ", known);
        given.keySet().stream()
                .filter(name -> !known.contains(name))
                .forEach(name -> reject(name, "There is no parameter '" + name + "'. This route takes " + takes + "."));
        if (!errors.isEmpty()) {
            throw new Refusal(
                    ProblemType.INVALID_REQUEST,
                    errors.stream().map(FieldError::detail).collect(Collectors.joining(" ")),
                    errors);
        }
    }
}
