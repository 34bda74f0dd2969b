package dev.apsis.jobs.request;

/** A request of any kind that has been read and can be run. */
sealed interface Resolved permits PropagationRequest, ComparisonRequest, LifetimeRequest {
    Scenario scenario();

    /** The request as JSON, with every default filled in. */
    String echo();
}
