package dev.apsis.environment.planets;

import dev.apsis.environment.data.Source;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Any part of a binary file. A plain file is mapped, so that a long ephemeris takes no heap. */
final class FileBytes {
    /** A gzipped file has to be held whole, and is read through a copy. It may take this part of the heap. */
    private static final int HEAP_SHARE = 6;

    private final @Nullable Path path;
    private final @Nullable ByteBuffer unpacked;

    FileBytes(Source source) throws IOException {
        path = source.path();
        unpacked = path == null || source.compressed() ? unpack(source) : null;
    }

    private static ByteBuffer unpack(Source source) throws IOException {
        try (InputStream in = source.open()) {
            byte[] content = in.readNBytes((int) Math.min(Runtime.getRuntime().maxMemory() / HEAP_SHARE, 1 << 30));
            if (in.read() >= 0) {
                throw new IOException("it is too large to hold in memory, and must be unpacked with gunzip first");
            }
            return ByteBuffer.wrap(content);
        }
    }

    ByteBuffer slice(long offset, long length, ByteOrder order) throws IOException {
        if (unpacked != null) {
            check(offset, length, unpacked.limit());
            return unpacked.slice((int) offset, (int) length).order(order);
        }
        try (FileChannel channel = FileChannel.open(Objects.requireNonNull(path))) {
            check(offset, length, channel.size());
            return channel.map(FileChannel.MapMode.READ_ONLY, offset, length).order(order);
        }
    }

    private static void check(long offset, long length, long size) throws IOException {
        if (offset < 0 || length < 0 || length > Integer.MAX_VALUE) {
            throw new IOException("its directory is damaged");
        }
        if (offset + length > size) {
            throw new IOException("it is cut short");
        }
    }
}
