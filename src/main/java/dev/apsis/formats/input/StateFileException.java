package dev.apsis.formats.input;

import dev.apsis.environment.data.DataException;
import org.jspecify.annotations.Nullable;

/** A file that is refused. The message gives the line, where there is one, and the cause. */
public final class StateFileException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why. */
    public enum Kind {
        /** It is in no known format, or breaks the rules of its own. */
        MALFORMED,
        /** It can be read, but holds something that Apsis cannot use. */
        INVALID,
        /** It holds more states than are allowed. */
        TOO_LARGE
    }

    private final Kind kind;
    private final boolean wholeFile;

    StateFileException(Kind kind, String message) {
        this(kind, message, kind == Kind.TOO_LARGE);
    }

    private StateFileException(Kind kind, String message, boolean wholeFile) {
        super(message);
        this.kind = kind;
        this.wholeFile = wholeFile;
    }

    static StateFileException malformed(int line, String cause) {
        return new StateFileException(Kind.MALFORMED, "Line " + line + ": " + cause);
    }

    static StateFileException invalid(int line, String cause) {
        return new StateFileException(Kind.INVALID, "Line " + line + ": " + cause);
    }

    /** The same fault, with the name of the object that it belongs to, if that has one. */
    StateFileException about(@Nullable String name) {
        return name == null || wholeFile
                ? this
                : new StateFileException(kind, getMessage() + " The object is " + DataException.quote(name) + ".");
    }

    /** The same fault, as one that puts the other entries in doubt, so that it cannot be skipped. */
    StateFileException ofWholeFile() {
        return new StateFileException(kind, String.valueOf(getMessage()), true);
    }

    boolean spoilsWholeFile() {
        return wholeFile;
    }

    public Kind kind() {
        return kind;
    }
}
