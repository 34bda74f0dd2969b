package dev.apsis.database;

import com.zaxxer.hikari.HikariDataSource;
import javax.sql.DataSource;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.flyway.autoconfigure.FlywayConfigurationCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Connects to the embedded server if one was started, and otherwise to the one that the settings name. */
@Configuration(proxyBeanMethods = false)
class DatabaseConfiguration {
    private static final int SHARED_CONNECTIONS = 8;

    /** A worker holds a connection only while it writes, so beyond this many they share. */
    private static final int WORKER_CONNECTIONS = 16;

    @Bean
    Address databaseAddress(ObjectProvider<EmbeddedDatabase> embedded, Environment settings) {
        EmbeddedDatabase database = embedded.getIfAvailable();
        return database != null
                ? database.address()
                : new Address(
                        settings.getRequiredProperty("spring.datasource.url"),
                        settings.getProperty("spring.datasource.username"),
                        settings.getProperty("spring.datasource.password"));
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(DatabaseWatch watch, Environment settings) {
        int workers = settings.getProperty(
                "apsis.workers", Integer.class, Runtime.getRuntime().availableProcessors());
        return watch.pool("apsis", SHARED_CONNECTIONS + Math.max(0, Math.min(workers, WORKER_CONNECTIONS)), "");
    }

    /** A migration may take long, so it runs without the pool's timeouts and its hints to the planner. */
    @Bean
    FlywayConfigurationCustomizer migrationConnections(Address address) {
        return flyway -> flyway.dataSource(address.url(), address.username(), address.password());
    }

    /** Writes are conditional SQL statements, so their transactions need no JPA session. */
    @Bean
    TransactionTemplate transactions(DataSource dataSource) {
        return new TransactionTemplate(new JdbcTransactionManager(dataSource));
    }
}
