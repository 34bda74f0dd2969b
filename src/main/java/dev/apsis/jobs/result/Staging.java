package dev.apsis.jobs.result;

import java.util.function.Consumer;

/** Where one attempt's chunks go. Each table that is begun gets a run number of its own. */
final class Staging {
    private final Consumer<Chunk> database;
    private int runs;

    Staging(Consumer<Chunk> database) {
        this.database = database;
    }

    int newRun() {
        return runs++;
    }

    void stage(Chunk chunk) {
        database.accept(chunk);
    }
}
