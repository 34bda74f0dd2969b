package dev.apsis.database;

import org.jspecify.annotations.Nullable;

/** Where a PostgreSQL server is, and how to log in to it. */
public record Address(
        String url, @Nullable String username, @Nullable String password) {
    /** Leaves out the password, and the URL's parameters, which may hold one. */
    @Override
    public String toString() {
        return url.replaceFirst("\\?.*", "");
    }
}
