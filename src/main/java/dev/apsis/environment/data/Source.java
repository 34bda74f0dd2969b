package dev.apsis.environment.data;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A data file on disk or in the jar, which may be gzipped.
 *
 * @param path null for a bundled file
 */
public record Source(String name, Origin origin, @Nullable Path path) {
    private static final int BUFFER_BYTES = 1 << 16;

    /** No data file has lines near this long, and one that had could fill the heap. */
    private static final int MAX_LINE = 1 << 16;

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

    /** Whether the file is gzipped, whatever its name says. */
    public boolean compressed() throws IOException {
        try (InputStream in = openStored()) {
            return (in.read() | in.read() << 8) == GZIPInputStream.GZIP_MAGIC;
        }
    }

    /** The content, unpacked. */
    public InputStream open() throws IOException {
        boolean compressed = compressed();
        InputStream in = openStored();
        try {
            return compressed ? new GZIPInputStream(in, BUFFER_BYTES) : in;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private InputStream openStored() throws IOException {
        InputStream in = path == null ? Source.class.getResourceAsStream("/data/" + name) : Files.newInputStream(path);
        if (in == null) {
            throw new IOException("it is missing from the jar");
        }
        return in;
    }

    /** The content as text, one character to a byte unless a byte order mark says otherwise. */
    public BufferedReader reader() throws IOException {
        PushbackInputStream in = new PushbackInputStream(open(), 3);
        try {
            byte[] start = in.readNBytes(3);
            String mark = HexFormat.of().formatHex(start);
            if (!mark.equals("efbbbf")) {
                in.unread(start);
            }
            boolean wide = mark.startsWith("fffe") || mark.startsWith("feff");
            Charset charset = wide ? StandardCharsets.UTF_16 : StandardCharsets.ISO_8859_1;
            return new BufferedReader(new InputStreamReader(in, charset), BUFFER_BYTES);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** The start of the content, as {@link #reader} gives it. */
    public String head(int characters) throws IOException {
        CharBuffer head = CharBuffer.allocate(characters);
        try (BufferedReader reader = reader()) {
            int count = 0;
            while (count >= 0 && head.hasRemaining()) {
                count = reader.read(head);
            }
        }
        return head.flip().toString();
    }

    /** Hands over each line. What the parser throws is reported with the line's number. */
    public void forEachLine(Consumer<String> parser) throws IOException {
        int number = 1;
        try (BufferedReader reader = reader()) {
            StringBuilder line = new StringBuilder();
            char[] buffer = new char[BUFFER_BYTES];
            char previous = 0;
            for (int count = reader.read(buffer); count >= 0; count = reader.read(buffer)) {
                for (int i = 0; i < count; previous = buffer[i++]) {
                    if (buffer[i] != '\n' && buffer[i] != '\r') {
                        line.append(buffer[i]);
                    } else if (buffer[i] == '\r' || previous != '\r') {
                        parser.accept(line.toString());
                        line.setLength(0);
                        number++;
                    }
                }
                if (line.length() > MAX_LINE) {
                    throw new IllegalArgumentException("it has no end");
                }
            }
            if (!line.isEmpty()) {
                parser.accept(line.toString());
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
