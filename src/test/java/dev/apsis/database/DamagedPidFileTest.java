package dev.apsis.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.apsis.testing.TestDatabase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DamagedPidFileTest {
    @Test
    void anEmptyPidFileNeitherBlocksAStartNorLetsTwoServersRun(@TempDir Path home) throws IOException {
        Path pidFile = home.resolve("postgres/data/postmaster.pid");
        try (EmbeddedDatabase database = new EmbeddedDatabase(home, 0)) {
            TestDatabase.sql(database.address())
                    .sql("create table kept as select 42 as answer")
                    .update();
        }
        Files.writeString(pidFile, "");
        try (EmbeddedDatabase database = new EmbeddedDatabase(home, 0)) {
            assertThat(answer(database)).isEqualTo(42);

            // A running server whose file is damaged must be stopped before another takes its data.
            ProcessHandle first = ProcessHandle.of(
                            Long.parseLong(Files.readAllLines(pidFile).get(0)))
                    .orElseThrow();
            Files.write(pidFile, new byte[] {0, 0, -1});
            await().atMost(Duration.ofMinutes(1))
                    .ignoreExceptions()
                    .until(() -> Long.parseLong(Files.readAllLines(pidFile).get(0)) != first.pid());
            assertThat(first.info().command()).isEmpty();
            await().atMost(Duration.ofMinutes(1)).ignoreExceptions().until(() -> answer(database) == 42);
        }
    }

    private static int answer(EmbeddedDatabase database) {
        return TestDatabase.sql(database.address())
                .sql("select answer from kept")
                .query(Integer.class)
                .single();
    }
}
