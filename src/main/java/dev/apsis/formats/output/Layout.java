package dev.apsis.formats.output;

import dev.apsis.environment.time.EpochWriter;
import dev.apsis.formats.output.EphemerisWriter.Header;
import java.text.Normalizer;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The fixed text of an ephemeris in one format. A row is its start, the epoch, each number after its own lead-in, and
 * its end. All of it is ASCII.
 *
 * @param between what separates two rows
 * @param leadIns one for each number: the seconds, where the format has them, and then the coordinates
 * @param absent what stands for a value that does not exist
 */
record Layout(
        String head, String between, String rowStart, List<String> leadIns, String rowEnd, String absent, String tail) {
    private static final int MAX_OEM_NAME = 200;
    private static final DateTimeFormatter CREATION_DATE = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    static Layout json(Presentation view, boolean keplerian) {
        String head = "{\"center\":\"%s\",\"frame\":\"%s\",\"timeScale\":\"%s\",\"units\":\"%s\",\"states\":[\n"
                .formatted(
                        Presentation.label(view.center()),
                        view.frame(),
                        view.timeScale(),
                        view.units().label());
        List<String> leadIns = new ArrayList<>(List.of("\",\"seconds\":"));
        if (keplerian) {
            for (String field : KeplerianRow.FIELDS) {
                leadIns.add((leadIns.size() == 1 ? ",\"elements\":{\"" : ",\"") + field + "\":");
            }
        } else {
            leadIns.addAll(List.of(",\"position\":[", ",", ",", "],\"velocity\":[", ",", ","));
        }
        return new Layout(head, ",\n", "{\"epoch\":\"", leadIns, keplerian ? "}}" : "]}", "null", "\n]}\n");
    }

    static Layout csv(Presentation view, boolean keplerian) {
        String length = view.units().label();
        String speed = view.units().speedLabel();
        List<String> columns = keplerian
                ? KeplerianRow.columns(view.units())
                : List.of("x_" + length, "y_" + length, "z_" + length, "vx_" + speed, "vy_" + speed, "vz_" + speed);
        String head = "epoch_" + view.timeScale().name().toLowerCase(Locale.ROOT) + ",seconds,"
                + String.join(",", columns) + "\n";
        return new Layout(head, "", "", Collections.nCopies(1 + columns.size(), ","), "\n", "", "");
    }

    /** Version 2.0 of CCSDS 502.0, which more tools read than 3.0. */
    static Layout oem(Presentation view, Header header) {
        EpochWriter epochs = view.epochs();
        String head = """
                CCSDS_OEM_VERS = 2.0
                CREATION_DATE = %s
                ORIGINATOR = APSIS

                META_START
                OBJECT_NAME = %s
                OBJECT_ID = %s
                CENTER_NAME = %s
                REF_FRAME = %s
                TIME_SYSTEM = %s
                START_TIME = %s
                STOP_TIME = %s
                META_STOP

                """.formatted(
                        CREATION_DATE.format(header.created()),
                        oemValue(header.name()),
                        oemValue(header.id()),
                        view.center(),
                        view.frame(),
                        view.timeScale(),
                        epochs.format(Math.min(header.firstSeconds(), header.lastSeconds())),
                        epochs.format(Math.max(header.firstSeconds(), header.lastSeconds())));
        return new Layout(head, "", "", Collections.nCopies(6, " "), "\n", "", "");
    }

    /** A value is printable ASCII on a line of at most 254 characters, and square brackets would mark its unit. */
    private static String oemValue(@Nullable String text) {
        String value = Normalizer.normalize(text == null ? "" : text, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .replaceAll("\\s+", " ")
                .replaceAll("[^ -~]", "?")
                .replace('[', '(')
                .replace(']', ')')
                .strip();
        return value.isEmpty() ? "UNKNOWN" : value.substring(0, Math.min(value.length(), MAX_OEM_NAME));
    }
}
