package dev.apsis.environment.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A data file on disk or in the jar, which may be gzipped.
 *
 * @param path null for a bundled file
 */
public record Source(String name, Origin origin, @Nullable Path path) {
    /** Where a file comes from, in order of preference. */
    public enum Origin {
        DATA_DIR,
        DOWNLOAD,
        BUNDLE;

        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    public static Source of(Path path, Origin origin) {
        return new Source(String.valueOf(path.getFileName()), origin, path);
    }

    public boolean compressed() {
        return name.endsWith(".gz");
    }

    boolean matches(Pattern plainName) {
        return plainName
                .matcher(compressed() ? name.substring(0, name.length() - 3) : name)
                .matches();
    }

    public InputStream open() throws IOException {
        InputStream in = path == null ? Source.class.getResourceAsStream("/data/" + name) : Files.newInputStream(path);
        if (in == null) {
            throw new IOException("it is missing from the jar");
        }
        try {
            return compressed() ? new GZIPInputStream(in, 1 << 16) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    public BufferedReader reader() throws IOException {
        return new BufferedReader(new InputStreamReader(open(), StandardCharsets.ISO_8859_1), 1 << 16);
    }

    /** Hands over each line. What the parser throws is reported with the line's number. */
    public void forEachLine(Consumer<String> parser) throws IOException {
        int number = 0;
        try (BufferedReader reader = reader()) {
            for (String line = reader.readLine(); line != null; line = reader.readLine()) {
                number++;
                parser.accept(line);
            }
        } catch (IllegalArgumentException | IndexOutOfBoundsException | DateTimeException e) {
            throw new IOException("line " + number + " is damaged: " + e.getMessage(), e);
        }
    }

    /** The number in the columns {@code from} up to {@code to} of a fixed-width line, or NaN if they are blank. */
    public static double column(String line, int from, int to) {
        String field = line.length() < to ? "" : line.substring(from, to);
        return field.isBlank() ? Double.NaN : Double.parseDouble(field);
    }

    public LocalDate modified() throws IOException {
        return LocalDate.ofInstant(
                Files.getLastModifiedTime(Objects.requireNonNull(path)).toInstant(), ZoneOffset.UTC);
    }

    public DataFile describe(
            DataKind kind,
            String description,
            @Nullable LocalDate from,
            @Nullable LocalDate to,
            @Nullable LocalDate observedTo) {
        return new DataFile(
                name, kind.label(), origin.label(), description, text(from), text(to), text(observedTo), null);
    }

    private static @Nullable String text(@Nullable LocalDate date) {
        return date == null ? null : date.toString();
    }
}
