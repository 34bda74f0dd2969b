package dev.apsis.jobs.request;

import java.util.function.DoublePredicate;

/** A condition on a number, with the words that complete "must be". */
record Range(DoublePredicate holds, String words) {
    static final Range ANY = new Range(x -> true, "a number");
    static final Range POSITIVE = new Range(x -> x > 0, "greater than 0");
    static final Range NOT_NEGATIVE = new Range(x -> x >= 0, "0 or more");

    static Range between(double least, double greatest) {
        return new Range(
                x -> x >= least && x <= greatest, "from " + Wording.figure(least) + " to " + Wording.figure(greatest));
    }

    static Range wholeFrom(long least) {
        return new Range(x -> x >= least && x == Math.rint(x), "a whole number, " + least + " or more");
    }

    static Range whole(long least, long greatest) {
        return new Range(
                x -> x >= least && x <= greatest && x == Math.rint(x),
                "a whole number from " + least + " to " + greatest);
    }
}
