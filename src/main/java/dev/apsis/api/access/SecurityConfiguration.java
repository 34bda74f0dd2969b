package dev.apsis.api.access;

import dev.apsis.api.problem.Problems;
import dev.apsis.jobs.ProblemType;
import dev.apsis.jobs.Refusal;
import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpHeaders;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.config.http.SessionCreationPolicy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.header.HeaderWriterFilter;
import org.springframework.security.web.header.writers.ReferrerPolicyHeaderWriter.ReferrerPolicy;
import org.springframework.security.web.servlet.util.matcher.PathPatternRequestMatcher;
import org.springframework.security.web.util.matcher.RequestMatcher;
import org.springframework.web.filter.CorsFilter;

/** Everything needs a caller, except the probes and the pages that hold no data. There are no cookies or sessions. */
@Configuration(proxyBeanMethods = false)
class SecurityConfiguration {
    static final RequestMatcher HEALTH = PathPatternRequestMatcher.pathPattern("/actuator/health/**");

    private static final RequestMatcher SWAGGER_UI = PathPatternRequestMatcher.pathPattern("/swagger-ui/**");

    private static final String[] PAGES = {
        "/",
        "/index.html",
        "/favicon.*",
        "/console/**",
        "/webjars/**",
        "/swagger-ui.html",
        "/v3/api-docs/**",
        "/v3/api-docs.yaml"
    };

    private static final String POLICY = "default-src 'self'; img-src 'self' data: blob:; object-src 'none';"
            + " base-uri 'none'; form-action 'self'; frame-ancestors 'none'";

    /** Swagger UI sets style attributes. */
    private static final String SWAGGER_POLICY = POLICY + "; style-src 'self' 'unsafe-inline'";

    @Bean
    SecurityFilterChain security(HttpSecurity http, AccessRules rules) {
        return http.csrf(AbstractHttpConfigurer::disable)
                .cors(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(sessions -> sessions.sessionCreationPolicy(SessionCreationPolicy.STATELESS))
                .addFilterAt(new CrossOriginFilter(rules), CorsFilter.class)
                .addFilterBefore(new CallerFilter(rules), AnonymousAuthenticationFilter.class)
                .authorizeHttpRequests(requests -> requests
                        // The end of a wait, whose request was let in when it began.
                        .dispatcherTypeMatchers(DispatcherType.ASYNC)
                        .permitAll()
                        .requestMatchers(HEALTH, SWAGGER_UI)
                        .permitAll()
                        .requestMatchers(PAGES)
                        .permitAll()
                        .anyRequest()
                        .authenticated())
                .exceptionHandling(failures -> failures.authenticationEntryPoint((request, response, failure) -> {
                    response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
                    Problems.send(
                            response,
                            new Refusal(
                                    ProblemType.UNAUTHORIZED,
                                    "Send a valid API key in the header 'Authorization: Bearer KEY'."));
                }))
                .headers(headers -> headers.referrerPolicy(referrer -> referrer.policy(ReferrerPolicy.SAME_ORIGIN))
                        .addHeaderWriter((request, response) -> response.setHeader(
                                "Content-Security-Policy", SWAGGER_UI.matches(request) ? SWAGGER_POLICY : POLICY))
                        // Written late, they would race with the thread that ends a wait.
                        .withObjectPostProcessor(new ObjectPostProcessor<HeaderWriterFilter>() {
                            @Override
                            public <F extends HeaderWriterFilter> F postProcess(F filter) {
                                filter.setShouldWriteHeadersEagerly(true);
                                return filter;
                            }
                        }))
                .build();
    }
}
