package dev.apsis.jobs;

/** The version of Apsis, which each new result and /actuator/info name. A test holds it equal to that in pom.xml. */
public final class Release {
    public static final String VERSION = "1.1.0";

    private Release() {}
}
