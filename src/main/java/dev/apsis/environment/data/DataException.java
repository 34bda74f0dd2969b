package dev.apsis.environment.data;

/** A refusal: an epoch, element set or span that cannot be served. The message is written for the user. */
public final class DataException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public DataException(String message) {
        super(message);
    }

    /** The user's text in quotes, cut short so that a message stays readable. */
    public static String quote(String text) {
        String shown = text.length() > 60 ? text.substring(0, 57) + "..." : text;
        return "'" + shown.replaceAll("[\\p{Cc}\\p{Cs}]", "?") + "'";
    }
}
