package dev.apsis.api.access;

import dev.apsis.api.problem.Problems;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.support.ServletUriComponentsBuilder;

/**
 * Decides whose request this is. With keys, that is the bearer's. Without, it is the default owner's, provided that no
 * web page is behind it: a foreign Host means DNS rebinding, and a foreign Origin a request from another site.
 */
final class CallerFilter extends OncePerRequestFilter {
    private static final String BEARER = "Bearer ";

    private final AccessRules rules;

    CallerFilter(AccessRules rules) {
        this.rules = rules;
    }

    /** Probes come from anywhere, by any name. */
    @Override
    protected boolean shouldNotFilter(HttpServletRequest request) {
        return SecurityConfiguration.HEALTH.matches(request);
    }

    @Override
    protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws ServletException, IOException {
        if (rules.hasKeys()) {
            String header = request.getHeader(HttpHeaders.AUTHORIZATION);
            if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
                rules.ownerOf(header.substring(BEARER.length()).strip()).ifPresent(CallerFilter::admit);
            }
        } else if (!rules.allowsHost(request.getServerName())) {
            forbid(
                    response,
                    "This host name is not one that the service answers to. Add it to APSIS_ALLOWED_HOSTS, or set APSIS_API_KEYS.");
            return;
        } else if (isFromAnotherSite(request) && !rules.allowsOrigin(request.getHeader(HttpHeaders.ORIGIN))) {
            forbid(response, "Pages from this origin may not call the service. Add it to APSIS_CORS_ORIGINS.");
            return;
        } else {
            admit(AccessRules.DEFAULT_OWNER);
        }
        chain.doFilter(request, response);
    }

    /**
     * The Host header is compared without the scheme, because a proxy in front may end the TLS. A trusted proxy may
     * name the public host in its forwarded headers instead, which the request's own URL then shows.
     */
    private static boolean isFromAnotherSite(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        if (origin == null
                || origin.replaceFirst("^https?://", "//")
                        .equalsIgnoreCase("//" + request.getHeader(HttpHeaders.HOST))) {
            return false;
        }
        return !origin.equalsIgnoreCase(ServletUriComponentsBuilder.fromContextPath(request)
                .replacePath(null)
                .toUriString());
    }

    private static void admit(String owner) {
        SecurityContextHolder.getContext()
                .setAuthentication(UsernamePasswordAuthenticationToken.authenticated(owner, null, List.of()));
    }

    private static void forbid(HttpServletResponse response, String detail) throws IOException {
        Problems.send(response, new Refusal(ProblemType.FORBIDDEN, detail));
    }
}
