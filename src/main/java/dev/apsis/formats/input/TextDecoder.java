package dev.apsis.formats.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns a file's bytes into text, however it was saved. */
public final class TextDecoder {
    private static final int SAMPLE = 512;

    /** The code page's character for each byte. */
    private static final String WINDOWS_1252 = new String(
            IntStream.range(0, 256)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining())
                    .getBytes(StandardCharsets.ISO_8859_1),
            Charset.forName("windows-1252"));

    private TextDecoder() {}

    /** UTF-16 and UTF-32 with or without a byte-order mark, then UTF-8, and Windows-1252 where that fails. */
    public static String decode(byte[] bytes) {
        return decode(bytes, UnaryOperator.identity());
    }

    /** @param cleaning of characters outside ASCII; it is applied piece by piece, so that the whole is not copied */
    static String decode(byte[] bytes, UnaryOperator<String> cleaning) {
        Charset wide = wideCharset(bytes);
        int start = starts(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
        String text;
        if (wide != null) {
            text = cleaning.apply(new String(bytes, wide));
        } else if (IntStream.range(start, bytes.length).allMatch(i -> bytes[i] >= 0)) {
            text = new String(bytes, start, bytes.length - start, StandardCharsets.US_ASCII);
        } else {
            text = mixed(ByteBuffer.wrap(bytes, start, bytes.length - start), cleaning);
        }
        return text.startsWith("\uFEFF") ? text.substring(1) : text;
    }

    /** Each byte that is not UTF-8 is read as Windows-1252, which also serves a file that was edited in both. */
    private static String mixed(ByteBuffer bytes, UnaryOperator<String> cleaning) {
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        CharBuffer chunk = CharBuffer.allocate(8192);
        // Joining pieces takes half the heap that growing one buffer would.
        List<String> pieces = new ArrayList<>();
        while (bytes.hasRemaining()) {
            chunk.clear();
            while (utf8.decode(bytes, chunk, true).isError() && chunk.hasRemaining()) {
                chunk.put(WINDOWS_1252.charAt(bytes.get() & 0xFF));
            }
            pieces.add(cleaning.apply(chunk.flip().toString()));
        }
        return String.join("", pieces);
    }

    /** Without a mark, mostly Latin text shows its width and byte order by where its zero bytes fall. */
    private static @Nullable Charset wideCharset(byte[] bytes) {
        int groups = Math.min(bytes.length, SAMPLE) / 4;
        int[] zeros = new int[4];
        for (int i = 0; i < 4 * groups; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int half = groups / 2;
        if (starts(bytes, 0xFF, 0xFE, 0, 0) || (zeros[2] > half && zeros[3] > half && zeros[0] <= half)) {
            return Charset.forName("UTF-32LE");
        }
        if (starts(bytes, 0, 0, 0xFE, 0xFF) || (zeros[0] > half && zeros[1] > half && zeros[3] <= half)) {
            return Charset.forName("UTF-32BE");
        }
        if (starts(bytes, 0xFF, 0xFE) || (zeros[1] > half && zeros[3] > half)) {
            return StandardCharsets.UTF_16LE;
        }
        return starts(bytes, 0xFE, 0xFF) || (zeros[0] > half && zeros[2] > half) ? StandardCharsets.UTF_16BE : null;
    }

    private static boolean starts(byte[] bytes, int... mark) {
        return bytes.length >= mark.length
                && IntStream.range(0, mark.length).allMatch(i -> (bytes[i] & 0xFF) == mark[i]);
    }
}
