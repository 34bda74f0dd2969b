package dev.apsis.environment.data;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * What a data file holds. That is told from the start of its content. Its name counts only when the content is of no
 * known kind, so that the reader of the kind that it claims to be can say what is wrong with it.
 */
public enum DataKind {
    /** JPL's binary layout has its number, 400 to 499, at byte 2840, in either byte order. */
    PLANETARY_EPHEMERIS(
            "\\A(?:DAF/SPK|NAIF/DAF|(?s:.{2840})(?:[\\x90-\\xf3]\\x01\\x00\\x00|\\x00\\x00\\x01[\\x90-\\xf3]))",
            ".*\\.(?:4\\d\\dt?|bsp)|JPLEPH"),
    LEAP_SECONDS(
            "=JD ?\\d{7}\\.5\\s+TAI-UTC=|^[ \\t]*41317\\.0\\s+1\\s+1\\s+1972\\s+10", "tai-utc\\.dat|Leap_Second\\.dat"),
    EARTH_ORIENTATION("^[ \\d]{6} \\d{5}\\.00 [IP] ", "finals.*"),
    GRAVITY("^[ \\t]*(?:end_of_head|(?:earth_)?gravity_constant\\s)", ".*\\.gfc"),
    SPACE_WEATHER(
            "^DATATYPE CssiSpaceWeather|^BEGIN OBSERVED|F10\\.7_OBS", "(?:SpaceWeather|SW)(?:-.*|\\d*)\\.(?:txt|csv)"),
    UNKNOWN("(?!)", "(?!)");

    /** The longest preambles, those of some gravity models, take a few thousand characters. */
    private static final int HEAD_CHARACTERS = 1 << 15;

    private final Pattern content;
    private final Pattern fileName;

    DataKind(String content, String fileName) {
        this.content = Pattern.compile(content, Pattern.MULTILINE | Pattern.CASE_INSENSITIVE);
        this.fileName = Pattern.compile("(?:" + fileName + ")(?:\\.gz)?", Pattern.CASE_INSENSITIVE);
    }

    static DataKind of(Source source) {
        String head = headOrNothing(source);
        return Arrays.stream(values())
                .filter(kind -> kind.content.matcher(head).find())
                .findFirst()
                .or(() -> Arrays.stream(values())
                        .filter(kind -> kind.fileName.matcher(source.name()).matches())
                        .findFirst())
                .orElse(UNKNOWN);
    }

    /** Why a file of no known kind is passed over. */
    static String whyUnknown(Source source) {
        try {
            return source.head(2).equals("PK")
                    ? "it is a zip archive, which must be unpacked first"
                    : "it is none of the kinds that Apsis reads: leap seconds, IERS finals2000A, an ICGEM gravity"
                            + " model, a JPL binary or SPK ephemeris, or CSSI's or CelesTrak's space weather";
        } catch (IOException e) {
            return "it cannot be read (" + e.getClass().getSimpleName() + ")";
        }
    }

    private static String headOrNothing(Source source) {
        try {
            return source.head(HEAD_CHARACTERS);
        } catch (IOException reportedByWhoeverReadsItNext) {
            return "";
        }
    }

    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
