package dev.apsis.api.access;

import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;
import org.springframework.web.filter.CorsFilter;

/**
 * Gives the pages of the listed origins their CORS headers. Any other origin's request passes on without them, so that
 * its refusal is a problem document like the rest.
 */
final class CrossOriginFilter extends CorsFilter {
    private static final Duration PREFLIGHT_KEPT = Duration.ofHours(1);

    private final AccessRules rules;

    CrossOriginFilter(AccessRules rules) {
        super(request -> configuration());
        this.rules = rules;
    }

    /** The origin has been checked by the time that this is read. There are no cookies, so no credentials are allowed. */
    private static CorsConfiguration configuration() {
        CorsConfiguration cors = new CorsConfiguration();
        cors.addAllowedOriginPattern(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.setAllowedMethods(List.of("GET", "HEAD", "POST", "DELETE"));
        cors.setExposedHeaders(List.of(
                HttpHeaders.LOCATION, HttpHeaders.RETRY_AFTER, HttpHeaders.ETAG, HttpHeaders.CONTENT_DISPOSITION));
        cors.setMaxAge(PREFLIGHT_KEPT);
        return cors;
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (rules.allowsOrigin(request.getHeader(HttpHeaders.ORIGIN))) {
            super.doFilterInternal(request, response, chain);
        } else {
            chain.doFilter(request, response);
        }
    }
}
