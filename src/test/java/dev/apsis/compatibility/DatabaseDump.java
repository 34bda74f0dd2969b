package dev.apsis.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import dev.apsis.database.Address;
import dev.apsis.testing.TestDatabase;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.flywaydb.core.Flyway;
import org.postgresql.PGConnection;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** A database as JSON: the checksums of its migrations, and each table in COPY's text form, a row to a string. */
final class DatabaseDump {
    /** In an order that satisfies the foreign keys. */
    private static final List<String> TABLES = List.of(
            "batch",
            "job",
            "idempotency_key",
            "ephemeris_chunk",
            "ephemeris",
            "result_table",
            "job_document",
            "scheduled_tasks");

    private DatabaseDump() {}

    static ObjectNode take(Address database) throws SQLException, IOException {
        ObjectNode dump = JsonMapper.shared().createObjectNode().set("migrations", migrations(database));
        try (Connection connection = TestDatabase.source(database).getConnection()) {
            for (String table : TABLES) {
                StringWriter rows = new StringWriter();
                connection.unwrap(PGConnection.class).getCopyAPI().copyOut("copy " + table + " to stdout", rows);
                rows.toString().lines().forEach(dump.withObject("tables").putArray(table)::add);
            }
        }
        return dump;
    }

    /** Builds the schema as it was when the dump was taken, and no further, and fills it. */
    static void restore(JsonNode dump, Address database) throws SQLException, IOException {
        JsonNode migrations = dump.get("migrations");
        Flyway.configure()
                .dataSource(TestDatabase.source(database))
                .target(migrations.get(migrations.size() - 1).get("version").asString())
                .load()
                .migrate();
        assertThat(migrations(database))
                .as("A released migration is never edited: add another")
                .isEqualTo(migrations);
        try (Connection connection = TestDatabase.source(database).getConnection()) {
            for (Map.Entry<String, JsonNode> table : dump.get("tables").properties()) {
                String rows = table.getValue()
                        .valueStream()
                        .map(row -> row.asString() + "\n")
                        .collect(Collectors.joining());
                connection
                        .unwrap(PGConnection.class)
                        .getCopyAPI()
                        .copyIn("copy " + table.getKey() + " from stdin", new StringReader(rows));
            }
        }
    }

    private static JsonNode migrations(Address database) {
        return JsonMapper.shared()
                .valueToTree(TestDatabase.sql(database)
                        .sql("select version, checksum from flyway_schema_history order by installed_rank")
                        .query()
                        .listOfRows());
    }
}
