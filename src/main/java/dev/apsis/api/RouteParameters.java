package dev.apsis.api;

import dev.apsis.jobs.JobKind;
import dev.apsis.jobs.JobStatus;
import dev.apsis.jobs.Jobs;
import java.time.Duration;
import java.util.List;

/** The query parameters of the routes that submit and follow work. */
final class RouteParameters {
    private static final int DEFAULT_PAGE = 50;
    private static final int LARGEST_PAGE = 1000;

    /** No job has a longer name. */
    private static final int LONGEST_NAME = 256;

    private RouteParameters() {}

    /** How long to hold the answer for the work to end. */
    record Wait(Duration patience) implements Query.Parameters {
        Wait(Query query) {
            this(query.patience());
        }
    }

    record BatchSubmission(Duration patience, boolean skipInvalid) implements Query.Parameters {
        BatchSubmission(Query query) {
            this(query.patience(), readSkipInvalid(query));
        }
    }

    record FileParsing(boolean skipInvalid) implements Query.Parameters {
        FileParsing(Query query) {
            this(readSkipInvalid(query));
        }
    }

    record JobListing(Jobs.Filter filter, int limit) implements Query.Parameters {
        JobListing(Query query) {
            this(
                    new Jobs.Filter(
                            query.choice("status", List.of(JobStatus.values())).orElse(null),
                            query.choice("kind", List.of(JobKind.values())).orElse(null),
                            query.uuid("batch", "the id of a batch"),
                            query.read("name", RouteParameters::partOfName).orElse(null),
                            query.uuid("cursor", "the 'next' of the page before")),
                    query.whole("limit", LARGEST_PAGE, DEFAULT_PAGE));
        }
    }

    private static boolean readSkipInvalid(Query query) {
        return query.choice("skipInvalid", List.of(true, false)).orElse(false);
    }

    private static String partOfName(String text) {
        if (text.codePointCount(0, text.length()) > LONGEST_NAME) {
            throw new IllegalArgumentException("Give name as at most " + LONGEST_NAME + " characters.");
        }
        return text;
    }
}
