package dev.apsis.formats.input;

import dev.apsis.engine.Warning;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * What a file holds.
 *
 * @param format such as {@code tle} or {@code opm-xml}
 * @param warnings what was assumed, and what the file holds that is not used
 * @param skipped the entries that were left out as invalid, if that was asked for
 */
public record StateFile(String format, List<NamedState> states, List<Warning> warnings, List<Skipped> skipped) {
    /** @param pointer {@code /file/N}, where N counts all the file's entries from 0, the good and the bad */
    public record Skipped(String pointer, String detail) {
        static String pointerTo(int entry) {
            return "/file/" + entry;
        }
    }

    /** Each state's place among all the file's entries. */
    public List<Integer> entries() {
        Set<String> left = skipped.stream().map(Skipped::pointer).collect(Collectors.toSet());
        return IntStream.range(0, states.size() + skipped.size())
                .filter(entry -> !left.contains(Skipped.pointerTo(entry)))
                .boxed()
                .toList();
    }
}
