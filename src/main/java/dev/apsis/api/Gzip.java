package dev.apsis.api;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.springframework.http.HttpHeaders;

/**
 * Compresses a download for a client that accepts gzip. Tomcat compresses the other answers, but its level cannot be
 * set, and on columns of digits that level takes several times as long as the fastest and gains little.
 */
final class Gzip {
    private static final int BUFFER_BYTES = 32 << 10;

    /** One item of Accept-Encoding (RFC 9110, 12.5.3). A weight of zero is a refusal. */
    private static final Pattern ACCEPTED =
            Pattern.compile("gzip(\\s*;\\s*q=(?!0(\\.0*)?$)[\\d.]+)?", Pattern.CASE_INSENSITIVE);

    /** Writes a body. */
    interface Body {
        void writeTo(OutputStream out) throws IOException;
    }

    private Gzip() {}

    /** A body that fails gets no gzip trailer, so a part cannot pass for the whole. */
    static void write(HttpServletRequest request, HttpServletResponse response, Body body) throws IOException {
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
        if (!isAccepted(request)) {
            body.writeTo(response.getOutputStream());
            return;
        }
        response.setHeader(HttpHeaders.CONTENT_ENCODING, "gzip");
        FastStream out = new FastStream(response.getOutputStream());
        try {
            body.writeTo(out);
            out.finish();
        } finally {
            out.release();
        }
    }

    private static boolean isAccepted(HttpServletRequest request) {
        return Collections.list(request.getHeaders(HttpHeaders.ACCEPT_ENCODING)).stream()
                .flatMap(header -> Stream.of(header.split(",")))
                .anyMatch(item -> ACCEPTED.matcher(item.strip()).matches());
    }

    private static final class FastStream extends GZIPOutputStream {
        FastStream(OutputStream out) throws IOException {
            super(out, BUFFER_BYTES);
            def.setLevel(Deflater.BEST_SPEED);
        }

        /** A writer may close its stream as it fails. Only {@link Gzip#write} knows that the body is whole. */
        @Override
        public void close() {}

        void release() {
            def.end();
        }
    }
}
