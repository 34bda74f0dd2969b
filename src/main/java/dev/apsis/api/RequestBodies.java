package dev.apsis.api;

import static java.util.Objects.requireNonNull;

import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.tomcat.util.http.InvalidParameterException;
import org.apache.tomcat.util.http.fileupload.impl.SizeException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * Reads request bodies within their limits, whatever their content type, and keeps large ones from filling the heap.
 *
 * <p>A large body goes to a temporary file while it arrives, so a slow sender holds no memory. It is then worked on
 * under a share of a budget that allows one body of the largest size for each 256 MB of heap.
 */
@Component
class RequestBodies {
    /** A body under this many bytes is read straight into memory, and needs no share of the budget. */
    private static final int SMALL = 32 << 10;

    /**
     * The budget counts kilobytes of body. A file of short lines takes as much heap at 4 MB, once parsed, as one of long
     * lines at the largest size, so every body from 4 MB up takes the same share.
     */
    private static final int LARGEST_SHARE = 4 << 10;

    /** The heap that one largest share needs, as the limit trials show. */
    private static final long HEAP_PER_SHARE = 256 << 20;

    private static final int MAX_SHARES = 64;
    private static final Duration QUEUE_WAIT = Duration.ofSeconds(20);
    private static final int MAX_QUEUED = 32;

    private final ApiSettings settings;
    private final Semaphore budget;

    /** A request's content. {@code settings} is null unless it came as a part of a multipart body. */
    record Body(byte[] content, byte @Nullable [] settings) {}

    private interface Work<T> {
        T run() throws IOException;
    }

    RequestBodies(ApiSettings settings) {
        this.settings = settings;
        long shares = Math.max(1, Runtime.getRuntime().maxMemory() / HEAP_PER_SHARE);
        budget = new Semaphore((int) Math.min(shares, MAX_SHARES) * LARGEST_SHARE, true);
    }

    /** A JSON request. */
    <T> T json(HttpServletRequest request, Function<byte[], T> use) throws IOException {
        if (isMultipart(request)) {
            throw malformed("Send the JSON as the body itself, not as a form: with curl, --data-binary @FILE.");
        }
        return raw(request, settings.maxRequestSize(), "A JSON request", use);
    }

    /** A file or a batch: the body itself, or the part named "file" together with that named "settings", if wanted. */
    <T> T upload(HttpServletRequest request, boolean withSettings, Function<Body, T> use) throws IOException {
        if (!isMultipart(request)) {
            return raw(request, settings.maxUploadSize(), "A batch or file", bytes -> use.apply(new Body(bytes, null)));
        }
        List<String> names = withSettings ? List.of("file", "settings") : List.of("file");
        Collection<Part> parts = parts(request);
        if (!parts.stream().map(Part::getName).sorted().toList().equals(names)) {
            throw malformed("A multipart body here has exactly these parts: " + String.join(", ", names)
                    + ". With curl: "
                    + names.stream().map(name -> "-F " + name + "=@FILE").collect(Collectors.joining(" ")) + ".");
        }
        Map<String, Part> byName = parts.stream().collect(Collectors.toMap(Part::getName, part -> part));
        Part file = requireNonNull(byName.get("file"));
        Part shared = byName.get("settings");
        if (shared != null && shared.getSize() > settings.maxRequestSize().toBytes()) {
            throw tooLarge("The settings", settings.maxRequestSize());
        }
        return budgeted(
                parts.stream().mapToLong(Part::getSize).sum(),
                () -> use.apply(new Body(bytes(file), shared == null ? null : bytes(shared))));
    }

    static boolean isMultipart(HttpServletRequest request) {
        return StringUtils.startsWithIgnoreCase(request.getContentType(), MediaType.MULTIPART_FORM_DATA_VALUE);
    }

    private Collection<Part> parts(HttpServletRequest request) {
        try {
            return request.getParts();
        } catch (IOException | ServletException | IllegalStateException e) {
            if (ExceptionUtils.indexOfType(e, SizeException.class) >= 0
                    || (e instanceof InvalidParameterException invalid
                            && invalid.getErrorCode() == HttpServletResponse.SC_REQUEST_ENTITY_TOO_LARGE)) {
                throw tooLarge("A batch or file", settings.maxUploadSize());
            }
            throw malformed("The multipart body cannot be read. Check its boundary and that it is complete.");
        }
    }

    private static byte[] bytes(Part part) throws IOException {
        try (InputStream in = part.getInputStream()) {
            byte[] bytes = new byte[(int) part.getSize()];
            in.readNBytes(bytes, 0, bytes.length);
            return bytes;
        }
    }

    private <T> T raw(HttpServletRequest request, DataSize limit, String what, Function<byte[], T> use)
            throws IOException {
        if (request.getContentLengthLong() > limit.toBytes()) {
            throw tooLarge(what, limit);
        }
        byte[] piece = next(request);
        if (piece.length < SMALL && piece.length <= limit.toBytes()) {
            return use.apply(piece);
        }
        Path spool = Files.createTempFile("apsis-", ".upload");
        try {
            long size = 0;
            try (OutputStream out = Files.newOutputStream(spool)) {
                for (; piece.length > 0; piece = next(request)) {
                    size += piece.length;
                    if (size > limit.toBytes()) {
                        throw tooLarge(what, limit);
                    }
                    out.write(piece);
                }
            }
            return budgeted(size, () -> use.apply(read(spool)));
        } finally {
            Files.delete(spool);
        }
    }

    private static byte[] next(HttpServletRequest request) {
        try {
            return request.getInputStream().readNBytes(SMALL);
        } catch (IOException e) {
            throw malformed("The body ended early, or its chunks are malformed. Send it again.");
        }
    }

    /** Files.readAllBytes would leave a direct buffer of the same size with each thread that called it. */
    private static byte[] read(Path file) throws IOException {
        try (InputStream in = new FileInputStream(file.toFile())) {
            byte[] bytes = new byte[(int) Files.size(file)];
            in.readNBytes(bytes, 0, bytes.length);
            return bytes;
        }
    }

    private <T> T budgeted(long bytes, Work<T> work) throws IOException {
        int share = (int) Math.min(bytes >> 10, LARGEST_SHARE);
        if (bytes < SMALL) {
            return work.run();
        }
        if (!acquire(share)) {
            throw new Refusal(
                    ProblemType.TOO_BUSY, "The service is working on other large requests. Try again shortly.");
        }
        try {
            return work.run();
        } finally {
            budget.release(share);
        }
    }

    private boolean acquire(int share) {
        try {
            return budget.getQueueLength() < MAX_QUEUED
                    && budget.tryAcquire(share, QUEUE_WAIT.toSeconds(), TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }

    private static Refusal malformed(String detail) {
        return new Refusal(ProblemType.MALFORMED_REQUEST, detail);
    }

    private static Refusal tooLarge(String what, DataSize limit) {
        String size = limit.toBytes() % (1 << 20) == 0 ? limit.toMegabytes() + " MB" : limit.toBytes() + " bytes";
        return new Refusal(
                ProblemType.REQUEST_TOO_LARGE, what + " may be at most " + size + ". Split it, or send less.");
    }
}
