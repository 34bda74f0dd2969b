package dev.apsis.api;

import dev.apsis.jobs.Release;
import jakarta.servlet.MultipartConfigElement;
import java.util.Map;
import org.springframework.boot.actuate.info.InfoContributor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.tomcat.TomcatConnectorCustomizer;
import org.springframework.boot.web.servlet.FilterRegistrationBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.Ordered;
import org.springframework.web.filter.ForwardedHeaderFilter;

/** How the server takes bodies, whether it believes a proxy, and what it says of itself. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration {
    /** Room for the boundaries and headers of the parts. */
    private static final long FRAMING = 16 << 10;

    private static final int KEPT_IN_MEMORY = 32 << 10;

    @Bean
    MultipartConfigElement multipartLimits(ApiSettings settings) {
        return new MultipartConfigElement(
                "", settings.maxUploadSize().toBytes(), largestForm(settings), KEPT_IN_MEMORY);
    }

    /** curl labels a body as a form unless told otherwise, and Tomcat must not parse it as one. */
    @Bean
    TomcatConnectorCustomizer bodiesAreNotForms() {
        return connector -> connector.setParseBodyMethods("");
    }

    /** A client that asks before it sends a large body, as curl does, is refused without sending it. */
    @Bean
    TomcatConnectorCustomizer continueOnlyWhenRead() {
        return connector -> connector.setProperty("continueResponseTiming", "onRead");
    }

    /** Without this filter, X-Forwarded-Host, -Port, -Proto and -Prefix mean nothing. */
    @Bean
    @ConditionalOnBooleanProperty("apsis.trust-forwarded-headers")
    FilterRegistrationBean<ForwardedHeaderFilter> trustedProxy() {
        ForwardedHeaderFilter filter = new ForwardedHeaderFilter(false);
        filter.setUseForwardedPrefix(true);
        filter.setRelativeRedirects(true);
        FilterRegistrationBean<ForwardedHeaderFilter> registration = new FilterRegistrationBean<>(filter);
        registration.setOrder(Ordered.HIGHEST_PRECEDENCE);
        return registration;
    }

    /** Tools made for Spring Boot look for the version under "build". */
    @Bean
    InfoContributor version() {
        return info -> info.withDetail("version", Release.VERSION)
                .withDetail("build", Map.of("name", "Apsis", "version", Release.VERSION));
    }

    private static long largestForm(ApiSettings settings) {
        return settings.maxUploadSize().toBytes() + settings.maxRequestSize().toBytes() + FRAMING;
    }
}
