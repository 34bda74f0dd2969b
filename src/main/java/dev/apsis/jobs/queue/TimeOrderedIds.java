package dev.apsis.jobs.queue;

import java.security.SecureRandom;
import java.time.Clock;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;

/** Version 7 UUIDs (RFC 9562) that rise strictly on one node, so that they sort in the order of submission. */
final class TimeOrderedIds {
    private static final SecureRandom RANDOM = new SecureRandom();

    private static final int COUNTER_BITS = 12;
    private static final long COUNTER_MASK = (1 << COUNTER_BITS) - 1;
    private static final long VERSION_7 = 0x7000;

    /** Milliseconds since 1970, followed by a counter for the ids of one millisecond. */
    private final AtomicLong last = new AtomicLong();

    private final Clock clock;

    TimeOrderedIds(Clock clock) {
        this.clock = clock;
    }

    /** 48 bits of time, 4 of version and 12 of counter; then the variant, binary 10, and 62 random bits. */
    UUID next() {
        long now = clock.millis() << COUNTER_BITS;
        long stamp = last.updateAndGet(before -> Math.max(before + 1, now));
        return new UUID(
                (stamp >>> COUNTER_BITS) << 16 | VERSION_7 | (stamp & COUNTER_MASK),
                RANDOM.nextLong() >>> 2 | Long.MIN_VALUE);
    }
}
