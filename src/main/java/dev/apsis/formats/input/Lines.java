package dev.apsis.formats.input;

import java.util.List;
import java.util.regex.Pattern;

/** A cursor over the lines of a text, which copies one line at a time. Any line ends are accepted. */
final class Lines {
    /** Far longer than a line of any format, and short enough that copies of it cannot fill the heap. */
    static final int LONGEST = 100_000;

    /** A line of an orbit has at least 30 digits, and no name or title has. */
    private static final int MANY_DIGITS = 25;

    private static final Pattern BLANKS = Pattern.compile("\\s+");

    private final String text;
    private int start;
    private int next;
    private int number;
    private String line = "";

    Lines(String text) {
        this.text = text;
    }

    /** The parts of a trimmed line that blanks separate. */
    static List<String> words(String line) {
        return List.of(BLANKS.split(line));
    }

    /** Whether a line is meant as an orbit, however damaged it is. */
    static boolean isMostlyNumbers(String line) {
        return line.indexOf('.') >= 0
                && line.chars().filter(Character::isDigit).count() > Math.max(MANY_DIGITS, line.length() / 4);
    }

    /** Moves to the next line that is not blank, if there is one. */
    boolean advance() {
        while (next < text.length()) {
            start = next;
            int end = start;
            boolean blank = true;
            for (; end < text.length() && text.charAt(end) != '\n' && text.charAt(end) != '\r'; end++) {
                blank &= text.charAt(end) <= ' ';
            }
            next = end + (text.startsWith("\r\n", end) ? 2 : 1);
            number++;
            if (!blank && end - start > LONGEST) {
                throw StateFileException.malformed(
                        number,
                        "it is too long for any format that Apsis reads. With curl, use --data-binary, since -d "
                                + "drops line ends.");
            }
            if (!blank) {
                line = text.substring(start, end).trim();
                return true;
            }
        }
        return false;
    }

    /** The line without its padding. */
    String text() {
        return line;
    }

    /** From 1. */
    int number() {
        return number;
    }

    /** Whether the text's last line is known to be whole. */
    boolean endsWithLineBreak() {
        return text.isEmpty() || text.charAt(text.length() - 1) <= ' ';
    }

    /** Where the line starts in the text. */
    int offset() {
        return start;
    }
}
