package dev.apsis.formats.output;

import dev.apsis.environment.time.EpochWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Gathers text and numbers in one buffer on their way to a stream. A number allocates nothing. */
final class TextOutput {
    private static final int CAPACITY = 1 << 16;

    /** What a number or an epoch may need. */
    private static final int ROOM = 64;

    private final OutputStream out;
    private final byte[] buffer = new byte[CAPACITY + ROOM];
    private int end;

    TextOutput(OutputStream out) {
        this.out = out;
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    TextOutput text(String text) throws IOException {
        return text(bytes(text));
    }

    TextOutput text(byte[] text) throws IOException {
        if (end + text.length > CAPACITY) {
            drain();
        }
        if (text.length == 1) {
            buffer[end++] = text[0];
        } else if (text.length > CAPACITY) {
            out.write(text);
        } else {
            System.arraycopy(text, 0, buffer, end, text.length);
            end += text.length;
        }
        return this;
    }

    TextOutput ascii(char character) throws IOException {
        makeRoom();
        buffer[end++] = (byte) character;
        return this;
    }

    /** The shortest decimal that reads back to the same bits. */
    TextOutput number(double value) throws IOException {
        makeRoom();
        end = Decimals.write(value, buffer, end);
        return this;
    }

    /** At most 16 digits, as CCSDS allows. */
    TextOutput sixteenDigits(double value) throws IOException {
        makeRoom();
        end = Decimals.writeSixteenDigits(value, buffer, end);
        return this;
    }

    TextOutput epoch(EpochWriter epochs, double seconds) throws IOException {
        makeRoom();
        end = epochs.write(seconds, buffer, end);
        return this;
    }

    void flush() throws IOException {
        drain();
        out.flush();
    }

    private void makeRoom() throws IOException {
        if (end > CAPACITY) {
            drain();
        }
    }

    private void drain() throws IOException {
        out.write(buffer, 0, end);
        end = 0;
    }
}
