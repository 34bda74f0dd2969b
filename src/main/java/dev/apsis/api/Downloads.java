package dev.apsis.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.apsis.environment.PhysicalData;
import dev.apsis.formats.output.EphemerisFormat;
import dev.apsis.jobs.Batches;
import dev.apsis.jobs.Job;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import dev.apsis.jobs.Release;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.ETag;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;
import org.springframework.util.DigestUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Streams results. A download holds a thread and one chunk for as long as its reader takes, so each owner may have only
 * so many at once, and all owners together twice that.
 */
@Component
class Downloads {
    private final Map<String, Integer> byOwner = new HashMap<>();
    private final int limit;

    /** The version and the data files. A change of either can move the numbers that a frame or a time scale gives. */
    private final SingletonSupplier<String> edition;

    private final HttpServletRequest request;
    private final HttpServletResponse response;
    private int total;

    /** Writes a body. */
    interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    /** The parameters of a route that takes only a format, of these two. */
    record JsonOrCsv(EphemerisFormat format) implements Query.Parameters {
        JsonOrCsv(Query query) {
            this(query.tableFormat());
        }
    }

    /** The parameters of a route that answers in JSON alone. */
    record JsonOnly(EphemerisFormat format) implements Query.Parameters {
        JsonOnly(Query query) {
            this(query.format(EphemerisFormat.JSON));
        }
    }

    /**
     * What is sent.
     *
     * @param fileStem the name under which it is saved, without the extension
     * @param revision changes whenever the stored results do; null while they may change at any time
     */
    record Resource(String owner, String fileStem, @Nullable String revision) {
        /** A succeeded job never changes. */
        static Resource of(Job job, String name) {
            return new Resource(job.owner(), name + "-" + job.id(), "");
        }

        /** A finished batch changes only when one of its jobs is deleted, and then its counts do. */
        static Resource of(String owner, Batches.Batch batch, String name) {
            return new Resource(
                    owner,
                    name + "-" + batch.id(),
                    batch.isFinished() ? batch.counts().toString() : null);
        }
    }

    /** Spring's servlet objects here are proxies for those of the current request. */
    Downloads(ApiSettings settings, PhysicalData data, HttpServletRequest request, HttpServletResponse response) {
        limit = settings.maxDownloads();
        edition = SingletonSupplier.of(() -> Release.VERSION + data.inventory());
        this.request = request;
        this.response = response;
    }

    /** Sends the content, or 304 to a caller who has it already. */
    void send(Resource resource, EphemerisFormat format, Content content) throws IOException {
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ACCEPT);
        if (resource.revision() == null) {
            stream(resource, format, content);
            return;
        }
        String tag = tag(resource, format);
        response.setHeader(HttpHeaders.ETAG, tag);
        response.setHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache");
        if (isKnown(tag)) {
            response.setStatus(HttpServletResponse.SC_NOT_MODIFIED);
            return;
        }
        try {
            stream(resource, format, content);
        } catch (RuntimeException e) {
            // The problem document that follows must not carry the result's tag.
            response.setHeader(HttpHeaders.ETAG, null);
            throw e;
        }
    }

    private void stream(Resource resource, EphemerisFormat format, Content content) throws IOException {
        enter(resource.owner());
        try {
            boolean needsCharset = format != EphemerisFormat.JSON && !format.binary();
            response.setContentType(format.mediaType() + (needsCharset ? ";charset=UTF-8" : ""));
            if (format != EphemerisFormat.JSON) {
                response.setHeader(
                        HttpHeaders.CONTENT_DISPOSITION,
                        "attachment; filename=\"" + resource.fileStem() + "." + format.extension() + "\"");
            }
            Gzip.write(request, response, content::writeTo);
        } finally {
            count(resource.owner(), -1);
        }
    }

    /** The tag is weak because it stands for the compressed body too. Tomcat does not compress under a strong one. */
    private String tag(Resource resource, EphemerisFormat format) {
        String identity = String.join(
                "\n",
                edition.obtain(),
                resource.fileStem(),
                resource.revision(),
                format.name(),
                request.getQueryString());
        return "W/\"" + DigestUtils.md5DigestAsHex(identity.getBytes(UTF_8)) + "\"";
    }

    private boolean isKnown(String tag) {
        ETag current = ETag.create(tag);
        return Collections.list(request.getHeaders(HttpHeaders.IF_NONE_MATCH)).stream()
                .flatMap(header -> ETag.parse(header).stream())
                .anyMatch(held -> held.isWildcard() || held.compare(current, false));
    }

    private synchronized void enter(String owner) {
        if (byOwner.getOrDefault(owner, 0) >= limit || total >= 2 * limit) {
            throw new Refusal(
                    ProblemType.TOO_BUSY, "Too many downloads are under way. Let some finish, and try again.");
        }
        count(owner, 1);
    }

    private synchronized void count(String owner, int change) {
        byOwner.merge(owner, change, Integer::sum);
        total += change;
    }
}
