package dev.apsis.jobs;

import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes a bean of the request reader, which knows nothing of Spring. */
@Configuration(proxyBeanMethods = false)
class JobsConfiguration {
    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    @Bean
    RequestReader requestReader(PhysicalData data, JobSettings settings) {
        return new RequestReader(
                data,
                new RequestLimits(
                        settings.maxNesting(),
                        settings.maxRows(),
                        settings.maxBatchJobs(),
                        settings.maxComparisonRuns()));
    }
}
