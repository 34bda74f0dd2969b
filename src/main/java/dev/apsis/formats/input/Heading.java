package dev.apsis.formats.input;

import dev.apsis.environment.time.TimeScale;
import java.text.Normalizer;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's heading, taken apart.
 *
 * @param unit a unit's key, or one of {@link Dates}' for an instant; empty if the heading names none
 * @param axes the key of the frame that it names, as in {@code x_ecef_m}; or empty
 */
record Heading(
        Column column, String label, String unit, @Nullable TimeScale scale, String axes) {
    /** Stands for an inertial frame, without saying which. */
    static final String SOME_INERTIAL = "eci";

    private static final Pattern TIME_NOTE =
            Pattern.compile("(utc|tai|tt|tdb|gps)?g?(m?jd|cal|iso(?:8601)?)?(utc|tai|tt|tdb|gps)?");
    private static final Pattern AXES =
            Pattern.compile("ece?f|eci|itrf\\d{0,4}|[gi]cr[fs]|eclipj2000|(?:eme|j)2000|j2k|teme|tod|mod");
    private static final Pattern FIRST_WORD = Pattern.compile("\\p{L}+");

    /** Reads a heading such as {@code X (km)}, {@code vx_ecef_m_s} or {@code epoch_tdb}; null if it is unknown. */
    static @Nullable Heading of(String label) {
        String key = Field.key(spelledOut(label));
        Heading plain = ofKey(label, key);
        Matcher axes = AXES.matcher(key);
        if (plain != null || !axes.find()) {
            return plain;
        }
        Heading rest = ofKey(label, key.substring(0, axes.start()) + key.substring(axes.end()));
        return rest != null && Column.VECTOR.contains(rest.column)
                ? new Heading(rest.column, label, rest.unit, null, axes.group())
                : null;
    }

    /** How many different columns these labels name. */
    static long countKnown(List<String> labels) {
        return labels.stream()
                .map(label -> Objects.requireNonNullElse(GmatReport.parameter(label), label))
                .map(Heading::of)
                .filter(Objects::nonNull)
                .map(Heading::column)
                .distinct()
                .count();
    }

    /** Whether the label's first letter is a capital. */
    boolean isCapitalised() {
        Matcher word = FIRST_WORD.matcher(label);
        return word.find() && Character.isUpperCase(word.group().charAt(0));
    }

    /** Replaces the symbols whose letter case is their meaning, before the case is dropped. */
    private static String spelledOut(String label) {
        String text = Normalizer.normalize(label, Normalizer.Form.NFKC)
                .replace("\u03A9", "raan")
                .replace("\u03C9", "argp")
                .replace("\u03BD", "nu");
        Matcher word = FIRST_WORD.matcher(text);
        if (!word.find()) {
            return text;
        }
        return switch (word.group()) {
            case "Q" -> word.replaceFirst("apoapsisDistance");
            case "Omega" -> word.replaceFirst("raan");
            case "omega" -> word.replaceFirst("argp");
            default -> text;
        };
    }

    private static @Nullable Heading ofKey(String label, String key) {
        // A bare "jd", "mjd_tt" or "utc" is an epoch.
        Heading bare = key.isEmpty() || key.equals("g") ? null : qualified(Column.EPOCH, label, key);
        if (bare != null) {
            return bare;
        }
        for (Column column : Column.values()) {
            for (String name : column.names()) {
                Heading heading = key.startsWith(name) ? qualified(column, label, key.substring(name.length())) : null;
                if (heading != null) {
                    return heading;
                }
            }
        }
        return null;
    }

    private static @Nullable Heading qualified(Column column, String label, String note) {
        if (note.isEmpty() || Unit.named(note, column.dimension()).isPresent()) {
            return new Heading(column, label, note, null, "");
        }
        Matcher time = TIME_NOTE.matcher(note);
        if ((Column.INSTANT.contains(column) || column == Column.PERIAPSIS_TIME) && time.matches()) {
            String count = time.group(2) == null || time.group(2).startsWith("iso") ? "" : time.group(2);
            String scale = time.group(1) != null ? time.group(1) : Objects.requireNonNullElse(time.group(3), "");
            return new Heading(
                    column, label, count, Conventions.scaleNamed(scale).orElse(null), "");
        }
        return null;
    }
}
