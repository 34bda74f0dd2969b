package dev.apsis.jobs.request;

import dev.apsis.jobs.request.RequestException.Kind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the faults of one request, so that all are reported at once. */
final class Faults {
    /** A refusal stays small, however large the request. */
    private static final int MAX_LISTED = 1000;

    private final List<FieldError> listed = new ArrayList<>();
    private int count;
    private int excesses;

    void add(String pointer, String detail) {
        if (count++ < MAX_LISTED) {
            listed.add(new FieldError(pointer, detail));
        }
    }

    /** Records a field whose only fault is that it passes a limit. */
    void addExcess(String pointer, String detail) {
        add(pointer, detail);
        excesses++;
    }

    List<FieldError> listed() {
        return listed;
    }

    /** Whether every fault so far is only a limit passed. */
    boolean onlyExcesses() {
        return excesses == count;
    }

    int count() {
        return count;
    }

    /** Whether further faults would go unlisted, so that reading may as well stop. */
    boolean full() {
        return count >= MAX_LISTED;
    }

    void throwIfAny() {
        if (count > 0) {
            throw refusal();
        }
    }

    /** What a reader returned, or the refusal if it returned null for these faults. */
    <T> T orRefusal(@Nullable T request) {
        if (request == null) {
            throw refusal();
        }
        return request;
    }

    RequestException refusal() {
        return refusal("");
    }

    /** @param advice ends the refusal's detail */
    RequestException refusal(String advice) {
        FieldError first = listed.get(0);
        String detail = first.pointer().isEmpty() ? first.detail() : first.pointer() + ": " + first.detail();
        if (full()) {
            detail += " The first " + MAX_LISTED + " faults are listed under errors.";
        } else if (count > 1) {
            detail += " All " + count + " faults are listed under errors.";
        }
        return new RequestException(onlyExcesses() ? Kind.TOO_LARGE : Kind.INVALID, detail + advice, listed);
    }
}
