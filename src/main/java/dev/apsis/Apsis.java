package dev.apsis;

import dev.apsis.environment.download.DataUpdate;
import java.nio.file.Path;
import java.util.List;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.ConfigurationPropertiesScan;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.scheduling.annotation.EnableScheduling;

/** Starts the service, or with {@code data update} downloads physical data and exits. */
@SpringBootApplication(proxyBeanMethods = false)
@ConfigurationPropertiesScan
@EnableScheduling
public class Apsis {
    private static final String USAGE = """
            java -jar apsis.jar [--SETTING=VALUE...]   run the service
            java -jar apsis.jar data update [--help]   download current physical data into APSIS_HOME

            The main settings, as environment variables:
              APSIS_HOME              the embedded database and downloaded data (~/.apsis)
              SPRING_DATASOURCE_URL   an external PostgreSQL, with _USERNAME and _PASSWORD
              SERVER_ADDRESS, SERVER_PORT   127.0.0.1 and 8080
              APSIS_API_KEYS          owner:key,...
              APSIS_WORKERS           worker threads (the number of cores)
              APSIS_MAX_STORAGE       stored results for one owner, as in 20GB (unlimited)
              APSIS_DATA_DIR          more physical data
            """;

    public static void main(String[] args) {
        List<String> words = List.of(args);
        if (words.size() >= 2 && words.subList(0, 2).equals(List.of("data", "update"))) {
            Path home = Startup.home(new StandardEnvironment());
            System.exit(DataUpdate.run(words.subList(2, words.size()), home, System.getenv(), System.out));
        } else if (words.contains("--help") || words.contains("-h") || words.contains("help")) {
            System.out.print(USAGE);
        } else if (words.stream().allMatch(word -> word.startsWith("--"))) {
            start(args);
        } else {
            System.err.print("Unknown command.\n\n" + USAGE);
            System.exit(2);
        }
    }

    /** Starts the service with settings of the form {@code --name=value}. Closing the context stops it. */
    public static ConfigurableApplicationContext start(String... settings) {
        Startup startup = new Startup();
        return new SpringApplicationBuilder(Apsis.class)
                .initializers(startup)
                .listeners(startup)
                .run(settings);
    }
}
