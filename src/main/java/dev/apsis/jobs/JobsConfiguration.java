package dev.apsis.jobs;

import dev.apsis.environment.PhysicalData;
import dev.apsis.jobs.request.RequestLimits;
import dev.apsis.jobs.request.RequestReader;
import java.time.Clock;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Makes beans of the clock and the request reader, which know nothing of Spring. */
@Configuration(proxyBeanMethods = false)
class JobsConfiguration {
    @Bean
    Clock clock() {
        return Clock.systemUTC();
    }

    @Bean
    RequestReader requestReader(PhysicalData data, JobSettings settings, Clock clock) {
        return new RequestReader(
                data,
                new RequestLimits(
                        settings.maxNesting(),
                        settings.maxRows(),
                        settings.maxBatchJobs(),
                        settings.maxComparisonRuns(),
                        settings.maxEventEntries(),
                        settings.maxEvents(),
                        settings.maxManeuvers()),
                clock);
    }
}
